// Files that grow in one direction each. They have no checks, so all the work is reading.
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join('\n');
const contract = (outputs, guarantees) =>
  `contracts:\n  c:\n    outputs: [${outputs}]\n    guarantee:\n${guarantees}\n`;

export const longFiles = {
  constraints: (count) =>
    contract(
      'x, y',
      lines(count, (i) => `      - ${i}*x - y(k+1) <= ${i}.5`),
    ),
  terms: (count) =>
    contract(
      lines(count, (i) => `      y${i},`).trim(),
      `      - ${lines(count, (i) => `        ${i}*y${i} +`).trim()} 1 <= 0`,
    ),
  equations: (count) =>
    `systems:\n  s:\n    inputs: [x0]\n    outputs: [${lines(count, (i) => `      x${i},`).trim()}]\n    equations:\n${lines(count, (i) => `      - x${i}(k+1) = 0.5*x${i} + x${i - 1}`)}\n`,
  definitions: (count) => `contracts:\n${lines(count, (i) => `  c${i}: { outputs: [y], guarantee: y <= ${i} }`)}\n`,
  parts: (count) => `contracts:
  c: { params: { top: 1 }, inputs: [u], outputs: [y], guarantee: y <= top }
networks:
  n:
    inputs: [s0]
    parts:
${lines(count, (i) => `      p${i}: { use: c(top = ${i}), connect: { u: s${i - 1}, y: s${i} } }`)}\n`,
};
