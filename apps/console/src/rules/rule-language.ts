import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { ModelDefinition } from '#types';
import { completionsAt } from './completions.js';
import { ruleSpans } from './rule-spans.js';

/** CodeMirror's set-up for rules. Tab leaves the editor unless a completion is on offer. */
export function ruleLanguage(model: () => ModelDefinition): Extension {
  return [
    lineNumbers(),
    history(),
    bracketMatching(),
    closeBrackets(),
    EditorState.languageData.of(() => [{ closeBrackets: { brackets: ['(', '[', '"'] } }]),
    EditorView.lineWrapping,
    EditorView.decorations.compute(['doc'], ({ doc }) =>
      Decoration.set(
        ruleSpans(doc.toString(), model()).map(({ start, end, style }) =>
          Decoration.mark({ class: `rule-${style}` }).range(start, end),
        ),
      ),
    ),
    autocompletion({
      icons: false,
      optionClass: ({ type }) => `rule-${type}`,
      override: [({ state, pos, explicit }) => completionsAt(state.doc.toString(), pos, model(), explicit)],
    }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
  ];
}
