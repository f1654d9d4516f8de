import './rules.css';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useModel, usePartPath } from '../model/parts.js';
import { ruleSpans } from './rule-spans.js';

/** A rule in colour, with a link on each part that it names. */
export function RuleText({ rule, inline }: { rule: string; inline?: boolean }): ReactNode {
  const pathOf = usePartPath();
  const text = rule.trimEnd();
  const spans = ruleSpans(text, useModel());
  return (
    <pre className={inline ? 'prose' : 'prose rule-block'}>
      {spans.map(({ start, end, style, part }, index) => {
        const shown = { className: `rule-${style}`, children: text.slice(start, end) };
        return (
          <Fragment key={start}>
            {text.slice(spans[index - 1]?.end ?? 0, start)}
            {part ? <Link href={pathOf(part)} {...shown} /> : <span {...shown} />}
          </Fragment>
        );
      })}
      {text.slice(spans.at(-1)?.end ?? 0)}
    </pre>
  );
}
