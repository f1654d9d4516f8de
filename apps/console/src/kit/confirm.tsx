import { useEffect, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { Button } from './button.js';
import { Dialog } from './dialog.js';
import { sharedValue } from './shared-value.js';

interface Question {
  title: string;
  description: string;
  /** The label of the button that agrees. */
  action: string;
  danger?: boolean;
}

const asked = sharedValue<(Question & { answer(agreed: boolean): void }) | null>(null);

export function confirm(question: Question): Promise<boolean> {
  return new Promise((answer) => asked.update(() => ({ ...question, answer })));
}

function close(agreed: boolean): void {
  const question = asked.get();
  asked.update(() => null);
  question?.answer(agreed);
}

export function Confirmations(): ReactNode {
  const question = asked.use();
  const [path] = useLocation();
  // The Back button leaves the page that asked.
  useEffect(() => () => close(false), [path]);
  if (!question) return null;
  return (
    <Dialog
      title={question.title}
      description={question.description}
      onClose={() => close(false)}
      footer={
        <>
          <Button onClick={() => close(false)}>Cancel</Button>
          <Button variant={question.danger ? 'danger' : 'primary'} onClick={() => close(true)}>
            {question.action}
          </Button>
        </>
      }
    />
  );
}
