import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Checkbox } from '../../kit/index.js';

export function TextDifference({ before, after }: { before: string; after: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [isWhole, setWhole] = useState(false);
  useEffect(() => {
    const view = new EditorView({
      parent: host.current!,
      doc: after,
      extensions: [
        lineNumbers(),
        EditorView.lineWrapping,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ 'aria-label': 'Differences in model.yaml', tabindex: '0' }),
        unifiedMergeView({
          original: before,
          mergeControls: false,
          collapseUnchanged: isWhole || before === after ? undefined : {},
        }),
      ],
    });
    return () => view.destroy();
  }, [before, after, isWhole]);
  return (
    <>
      {before !== after && <Checkbox label="Show all unchanged lines" checked={isWhole} onChange={setWhole} />}
      <div ref={host} className="text-difference" />
    </>
  );
}
