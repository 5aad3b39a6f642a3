// Runs the grammar through the tokenizer that VS Code uses.
const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => require("../syntaxes/scotch.tmLanguage.json"),
}).loadGrammar("source.scotch");

// Gives each token as its text and innermost scope, and whether all that was opened is closed.
async function tokenize(source) {
  const tokens = [];
  let stack = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const result = (await grammar).tokenizeLine(line, stack);
    stack = result.ruleStack;
    tokens.push(...result.tokens.map((t) => ({ text: line.slice(t.startIndex, t.endIndex).trim(), scope: t.scopes.at(-1) })));
  }
  return { tokens, closed: stack.depth === 1 };
}

for (const [source, text, scope] of [
  ["import scotch.data.map as Map", "scotch.data.map", "entity.name.namespace"],
  ["import scotch.data.map as Map", "as", "keyword.control.import"],
  ["import scotch.prelude hiding (lookup)", "hiding", "keyword.control.import"],
  ["import scotch.data.map as Map hiding (map)", "hiding", "keyword.control.import"],
  ["import scotch.data.map as Map hiding (map)", "as", "keyword.control.import"],
  ["x = hiding (y)", "hiding", "variable.other"],
  ["f = g $ \\case", "case", "keyword.control"],
  ["f :: Bool -> lazy a -> a", "lazy", "keyword.control"],
  ["  n :: Int <- next", "n", "variable.other"],
  ["f as left = as", "as", "variable.other"],
  ["left infix 7 (<+>)", "left infix", "keyword.other"],
  ['test "adds" = True', "test", "keyword.other"],
  ["edible? :: Bool", "edible?", "entity.name.function"],
  ["x = do? index", "do?", "variable.other"],
  ["x = begin", "begin", "variable.other"],
  ["x = f' a' 'b'", "'b'", "string.quoted.single"],
  ["x = ('\"', y)", "y", "variable.other"],
  ["x = [1..größe]", "größe", "variable.other"],
  ["x = 1_000.5e-3", "1_000.5e-3", "constant.numeric"],
  ["x = job.name", "name", "variable.other.property"],
  ["x = Map.insert", "Map.", "entity.name.namespace"],
  ["x = a +// why", "// why", "comment.line.double-slash"],
  ["/// Doc", "/// Doc", "comment.line.documentation"],
  ["x = /* a /* b */ c */ d", "c", "comment.block"],
  ['x = "a ${f T { n = "}" } y} b"', "y", "variable.other"],
  ['x = "a ${y} b"', "b", "string.quoted.double"],
  ['x = "\\u{1F35E}"', "\\u{1F35E}", "constant.character.escape"],
  ['x = r"\\d${" y', "y", "variable.other"],
  ['x = """\n  if "\n  """', 'if "', "string.quoted.triple"],
]) {
  test(`${text} in ${source}`, async () => {
    const { tokens } = await tokenize(source);
    assert.strictEqual(tokens.find((token) => token.text === text)?.scope, `${scope}.scotch`);
  });
}

test("the library and the examples", async () => {
  for (const folder of ["stdlib", "examples"].map((name) => path.join(__dirname, "../../..", name))) {
    const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".scotch"));
    assert.ok(names.length > 0);
    for (const name of names) {
      const { tokens, closed } = await tokenize(fs.readFileSync(path.join(folder, name), "utf8"));
      assert.ok(closed && !tokens.some((token) => token.scope.startsWith("invalid")), name);
    }
  }
});
