import './rules.css';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView, placeholder } from '@codemirror/view';
import { Fragment, useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { tokensInRule } from '#parser';
import type { ModelProblem } from '../model/check-model.js';
import { useModel } from '../model/parts.js';
import { ruleLanguage } from './rule-language.js';
import { signatureAt } from './signatures.js';

interface RuleEditorProps {
  /** Read once: give the editor another key to replace its text. */
  initial: string;
  hint: string;
  /** The problems of a text. They are marked only while the editor holds that very text. */
  checked: { rule: string; problems: ModelProblem[] };
  onChange(rule: string): void;
}

export function RuleEditor({ initial, hint, checked, onChange }: RuleEditorProps): ReactNode {
  const model = useModel();
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [cursor, setCursor] = useState({ rule: initial, offset: 0 });
  const latest = useEffectEvent(() => ({ model, initial, hint, onChange }));

  useEffect(() => {
    view.current = new EditorView({
      parent: host.current!,
      doc: latest().initial,
      extensions: [
        ruleLanguage(() => latest().model),
        placeholder(latest().hint),
        EditorView.contentAttributes.of({ 'aria-label': 'Rule', tabindex: '0' }),
        EditorView.updateListener.of(({ state, docChanged, selectionSet }) => {
          if (docChanged) latest().onChange(state.doc.toString());
          if (docChanged || selectionSet) setCursor({ rule: state.doc.toString(), offset: state.selection.main.head });
        }),
      ],
    });
    return () => view.current?.destroy();
  }, []);

  useEffect(() => {
    const { state } = view.current!;
    if (state.doc.toString() === checked.rule)
      view.current!.dispatch(setDiagnostics(state, marksOf(checked.rule, checked.problems)));
  }, [checked]);

  const signature = signatureAt(cursor.rule, cursor.offset, model);
  return (
    <div className="rule-editor">
      <div ref={host} />
      <p className="rule-signature" role="status" aria-label="Signature">
        {signature ? (
          <>
            <code>
              {signature.name}(
              {signature.parameters.map((parameter, index) => (
                <Fragment key={index}>
                  {index > 0 && ', '}
                  {index === signature.active ? <mark>{parameter}</mark> : parameter}
                </Fragment>
              ))}
              )
            </code>{' '}
            {signature.help}
          </>
        ) : (
          'Ctrl+Space lists names and functions. F8 goes to the next problem.'
        )}
      </p>
    </div>
  );
}

/** Each underlines the token at its place, or the last one if the rule ends too soon. */
function marksOf(rule: string, problems: ModelProblem[]): Diagnostic[] {
  const tokens = tokensInRule(rule);
  return problems.flatMap(({ offset, severity, message, suggestion }) => {
    if (offset === undefined) return [];
    const token =
      offset >= rule.trimEnd().length
        ? tokens.at(-1)
        : tokens.find(({ start, end }) => start <= offset && offset < end);
    const [from, to] = token ? [token.start, token.end] : [offset, offset + 1].map((at) => Math.min(at, rule.length));
    return { from, to, severity, message: suggestion ? `${message}: ${suggestion}` : message };
  });
}
