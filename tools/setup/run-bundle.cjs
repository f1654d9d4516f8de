// Copied into dist/bundled, where it stands in for `require` among the bundles. It gives V8 the bytecode that the build
// has saved beside each, which Node 20 cannot do by itself. A V8 that did not make the bytecode compiles the text.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const modules = new Map();

function compile(filename, cachedData) {
  const text = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(text, { filename, cachedData });
}

function run(id) {
  if (!id.startsWith('./')) return require(id);
  if (!modules.has(id)) {
    const [filename, module] = [join(__dirname, id), { exports: {} }];
    modules.set(id, module);
    const body = compile(filename, readFileSync(`${filename}.bytecode`)).runInThisContext();
    body(module.exports, Object.assign(run, require), module, filename, __dirname);
  }
  return modules.get(id).exports;
}

module.exports = { compile, run };
