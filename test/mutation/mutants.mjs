/** Writes all the mutants of a file into one text, each behind a switch, so that one build serves for all. */
import ts from 'typescript';

const OPERATORS = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
  '+': ['-'],
  '-': ['+'],
  '*': ['+'],
  '/': ['*'],
  '**': ['*'],
  '+=': ['-='],
};
const OPPOSITES = {
  every: 'some',
  some: 'every',
  add: 'sub',
  sub: 'add',
  mul: 'div',
  div: 'mul',
  min: 'max',
  max: 'min',
  plus: 'minus',
  minus: 'plus',
};
const WORDS = {
  '<=': '=',
  '=': '<=',
  '<': '<=',
  all: 'any',
  any: 'all',
  max: 'min',
  proved: 'vacuous',
  vacuous: 'proved',
};
const DROPPED = ['filter', 'neg', 'abs', 'toSorted'];

function ofBinary({ left, operatorToken, right }) {
  const [a, operator, b] = [left, operatorToken, right].map((part) => part.getText());
  if (operator === '&&' || operator === '||') return [a, b];
  return (OPERATORS[operator] ?? []).map((other) => `${a} ${other} ${b}`);
}

function ofCall(node) {
  const callee = node.expression;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  if (name !== callee && DROPPED.includes(name.text)) return [callee.expression.getText()];
  if (!Object.hasOwn(OPPOSITES, name.text) || ts.isExpressionStatement(node.parent)) return [];
  // Only one of a pair of functions may be imported, and a mutant that cannot run would show nothing.
  const other = OPPOSITES[name.text];
  if (name === callee && !node.getSourceFile().identifiers.has(other)) return [];
  const [text, start] = [node.getText(), node.getStart()];
  return [text.slice(0, name.getStart() - start) + other + text.slice(name.end - start)];
}

function ofValue(node) {
  if (ts.isBinaryExpression(node)) return ofBinary(node);
  if (ts.isCallExpression(node)) return ofCall(node);
  if (ts.isStringLiteral(node)) return Object.hasOwn(WORDS, node.text) ? [`'${WORDS[node.text]}'`] : [];
  if (ts.isNumericLiteral(node)) return [`${Number(node.text) + 1}`];
  if (ts.isBigIntLiteral(node)) return [`${BigInt(node.text.slice(0, -1)) + 1n}n`];
  if (ts.isPrefixUnaryExpression(node) && /^[!-](?!-)/.test(node.getText())) return [node.operand.getText()];
  return { true: ['false'], false: ['true'], Infinity: ['1e6'] }[node.getText()] ?? [];
}

function replacementsOf(node) {
  const { parent } = node;
  if (!ts.isExpression(node) || (ts.isIdentifier(node) && node.text !== 'Infinity' && !isPlaced(node))) return [];
  // A key is no value, even if it is a number.
  if (parent.name === node || parent.propertyName === node) return [];
  // A constructor cannot run without it.
  if (node.expression?.kind === ts.SyntaxKind.SuperKeyword && ts.isCallExpression(node)) return [];
  // Brackets would cut an optional chain short.
  if (ts.isOptionalChain(node) && ts.isOptionalChain(parent) && parent.expression === node) return [];
  const own = ts.isIdentifier(node) && node.text !== 'Infinity' ? [] : ofValue(node);
  if (isCondition(node)) return [...own, 'true', 'false'];
  if (ts.isExpressionStatement(parent)) return [...own, 'undefined'];
  return isPlaced(node) ? [...own, '[]'] : own;
}

function isCondition(node) {
  const { parent } = node;
  return ts.isIfStatement(parent)
    ? parent.expression === node
    : ts.isConditionalExpression(parent) && parent.condition === node;
}

function isPlaced(node) {
  return isCondition(node) || ts.isSpreadElement(node.parent);
}

const brief = (text) => text.replace(/\s+/g, ' ').replace(/^(.{45}).{4,}(.{25})$/, '$1…$2');

/** The name of the outermost function, method or constant function that starts at a node. */
function ownerAt(node) {
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node)) return node.name.getText();
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  if (!ts.isFunctionLike(node.parent)) return undefined;
  return ts.findAncestor(node, ts.isVariableDeclaration)?.name.getText();
}

/** The text with a call of `mutation.enter` at the start of each function, which tells what a test reaches. */
export function marked(path, text) {
  const places = [];
  const visit = (node) => {
    if (!ts.isFunctionLike(node) || !node.body) return void node.forEachChild(visit);
    const { pos, end } = node.body;
    const call = `mutation.enter('${path}')`;
    if (ts.isBlock(node.body)) places.push([node.body.statements.pos, `${call};`]);
    else places.push([pos, `(${call},`], [end, ')']);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return places.reduceRight((rest, [at, added]) => rest.slice(0, at) + added + rest.slice(at), text);
}

/** Adds to `mutants`. A mutant's name has no line number, so that it outlasts edits elsewhere. */
export function instrument(path, text, mutants) {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const seen = new Map();
  const nameOf = (node, owner, replacement) => {
    const isSmall = node.getChildCount() === 0 && !ts.isBinaryExpression(node);
    const context = isSmall ? ` in ${brief(node.parent.getText())}` : '';
    const name = `${path.replace(/^src\/|\.ts$/g, '')} ${owner}: ${brief(node.getText())} → ${brief(replacement)}${context}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return seen.get(name) > 1 ? `${name} #${seen.get(name)}` : name;
  };
  const render = (node, outer) => {
    if (ts.isTypeNode(node)) return text.slice(node.getStart(), node.end);
    const owner = outer ?? (node.parent && ownerAt(node));
    let [written, at] = ['', node.getStart()];
    node.forEachChild((child) => {
      written += text.slice(at, child.getStart()) + render(child, owner);
      at = child.end;
    });
    written += text.slice(at, node.end);
    if (owner && ts.isIterationStatement(node.parent, false) && node.parent.statement === node)
      return `{ mutation.turn(); ${written} }`;
    const replacements = owner ? [...new Set(replacementsOf(node))] : [];
    if (replacements.length === 0) return written;
    const site = mutants.length;
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const choices = replacements.map((replacement) => {
      const id = mutants.push({ path, line, site, name: nameOf(node, owner, replacement) }) - 1;
      return `mutation.active === ${id} ? (${replacement}) : `;
    });
    return `(mutation.reached[${site}] = 1, ${choices.join('')}(${written}))`;
  };
  return render(file, undefined);
}
