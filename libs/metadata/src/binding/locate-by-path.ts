import { placeInText } from '#parser';
import type { Locate, ModelDefinition } from '#types';

/** For a definition that came from no file: the path stands as the file, and a rule has its own lines. */
export function locateByPath(definition: ModelDefinition): Locate {
  return (path, offset = 0) => {
    const [section, name, key] = path;
    const file = path.join('.');
    const holdsRules = key === 'rule' && (section === 'cubes' || section === 'functions');
    const rule = holdsRules ? definition[section].find((part) => part.name === name)?.rule : undefined;
    return rule === undefined ? { file, line: 1, column: 1 } : placeInText(file, rule, offset);
  };
}
