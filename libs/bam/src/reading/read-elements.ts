import { SaxesParser } from 'saxes';
import { BadDocument } from './bad-document.js';
import { decodeXml } from './decode-xml.js';

const MOST_BYTES = 20 * 1024 * 1024;
const MOST_NESTING = 64;

export interface XmlElement {
  tag: string;
  line: number;
  /** Has no prototype. */
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

/** Why a file of this size is not read, if it is too large. A caller can ask before it spends the memory. */
export function sizeFault(bytes: number): string | undefined {
  return bytes > MOST_BYTES
    ? `The file is larger than 20 MB (${MOST_BYTES} bytes), the most for a BAM document`
    : undefined;
}

/** The root element. No entity is expanded and nothing is fetched. */
export function readElements(bytes: Uint8Array): XmlElement {
  const fault = sizeFault(bytes.length);
  if (fault) throw new BadDocument(fault);
  const text = decodeXml(bytes);
  const parser = new SaxesParser();
  const top: XmlElement = { tag: '', line: 1, attributes: {}, children: [], text: '' };
  const open = [top];
  const addText = (piece: string): void => void (open[open.length - 1].text += piece);

  parser.on('error', ({ message }) => {
    throw new BadDocument(`the XML is malformed: ${message.replace(/^\d+:\d+: /, '')}`, parser.line);
  });
  parser.on('doctype', () => {
    throw new BadDocument('a DOCTYPE is not allowed; remove it', parser.line);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MOST_NESTING)
      throw new BadDocument(`elements may be nested ${MOST_NESTING} deep, and no deeper`, parser.line);
    const element: XmlElement = { tag: name, line: parser.line, attributes, children: [], text: '' };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  // XML allows nothing before its declaration, but editors leave empty lines there. They move, to keep line numbers.
  parser.write(text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')).close();
  return top.children[0];
}
