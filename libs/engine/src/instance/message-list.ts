import type { Message } from '#types';

const MOST_CIRCULAR_SYSTEMS = 100;

/** An instance's messages. One that recalculation repeats is listed once. */
export class MessageList {
  private readonly messages: Map<string, Message> = new Map();
  private circularSystems: number = 0;

  add(message: Message): void {
    if (this.messages.has(message.text)) return;
    if (message.code === 'CIRCULAR_SYSTEM' && ++this.circularSystems > MOST_CIRCULAR_SYSTEMS) {
      message = {
        ...message,
        text: `More circular systems hold #CIRC. Only the first ${MOST_CIRCULAR_SYSTEMS} are listed.`,
        params: [],
      };
    }
    this.messages.set(message.text, Object.freeze({ ...message }));
  }

  /** Those after the first `count`. */
  since(count: number): Message[] {
    return count < this.messages.size ? this.all().slice(count) : [];
  }

  all(): Message[] {
    return [...this.messages.values()];
  }
}
