// Each of these starts a process, and gives a verdict and its milliseconds. A peer that is missing gives nothing.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const works = (command, ...words) => spawnSync(command, words).status === 0;

/** How often a check is repeated in one process, to time it warm. */
const ROUNDS = 21;
const CLI = beside('../dist/cli.js');
const RELEASE = '723629f';
/** In seconds, so that a busy machine still gives a figure. */
const PATIENCE = 300;
/** The release decides a check of a design in so many, or not at all. */
const THREAD_SECONDS = 60;
export const SPACER_SECONDS = 10;

const USAGE = new URL('usage.mjs', import.meta.url).href;
const PIPED = { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: Infinity };

function run(command, words, env = process.env) {
  const { output, stdout, stderr, error } = spawnSync(command, words, { ...PIPED, env });
  if (error || !stdout) throw new Error(`${command} ${words.join(' ')} failed: ${error ?? stderr}`);
  return { stdout, usage: output[3] };
}

function usageIn(text) {
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(text);
  return { megabytes: maxRSS / 1024, cpu: (userCPUTime + systemCPUTime) / 1000 };
}

function node(script, ...words) {
  const { stdout, usage } = run(process.execPath, ['--import', USAGE, script, ...words]);
  return { printed: words[0] === 'compose' ? stdout : JSON.parse(stdout), ...usageIn(usage) };
}

/** As a user sees it: the `milliseconds` of one `surety check --json`. */
export function cold(path, check, cli = CLI) {
  const { printed, ...usage } = node(cli, 'check', '--json', '--timeout', `${PATIENCE}`, '--only', check, path);
  const [{ verdict, milliseconds }] = printed.files[0].checks;
  return { verdict, milliseconds, ...usage };
}

/** The same, in the CPU time of the thread that does the check. */
export function inThreadTime(path, check, cli = CLI) {
  const words = [cli, 'check', '--json', '--timeout', `${THREAD_SECONDS}`, '--only', check, path];
  const env = { ...process.env, NODE_OPTIONS: `--import ${new URL('thread-clock.mjs', import.meta.url).href}` };
  const [{ verdict, milliseconds }] = JSON.parse(run(process.execPath, words, env).stdout).files[0].checks;
  return { verdict, milliseconds };
}

function timed(work) {
  const started = performance.now();
  return { ...work(), milliseconds: performance.now() - started };
}

/** The same, from the start of the process to its end. */
export const whole = (path, check) => timed(() => cold(path, check));

/** The command line of the first release: the one that SURETY_RELEASE names, or else one built from its commit. */
export function builtRelease(folder) {
  if (process.env.SURETY_RELEASE) return process.env.SURETY_RELEASE;
  const tree = join(folder, 'release');
  execFileSync('git', ['clone', '--quiet', '--no-checkout', beside('..'), tree]);
  execFileSync('git', ['checkout', '--quiet', RELEASE], { cwd: tree });
  execFileSync('npm', ['run', 'build'], { cwd: tree, stdio: 'ignore' });
  return join(tree, 'dist/cli.js');
}

function repeated(script, path, rounds) {
  const { printed, megabytes } = node(beside(script), path, `${rounds}`);
  return { ...printed, megabytes };
}

export const warm = (path) => repeated('warm.mjs', path, ROUNDS);
export const coldHighs = (path) => repeated('peers/highs.mjs', path, 1);
export const warmHighs = (path) => repeated('peers/highs.mjs', path, ROUNDS);

/** The CPU time of `surety check` on a file without checks, which has to be free of errors. */
export function reading(path) {
  const { printed, cpu, megabytes } = node(CLI, 'check', '--json', path);
  const isRead = printed.files[0].problems.every(({ severity }) => severity !== 'error');
  return { verdict: isRead ? 'read' : 'error', milliseconds: cpu, megabytes };
}

/** The elapsed time and the message of a command on a file that is too large, with 512 MB of heap. */
export function refusal(command, path) {
  const words = ['--max-old-space-size=512', '--import', USAGE, CLI, command, '--json', path];
  const { output, stdout, signal, milliseconds } = timed(() =>
    spawnSync(process.execPath, words, { ...PIPED, timeout: PATIENCE * 1000 }),
  );
  if (signal || !stdout) return { verdict: 'crashed', milliseconds: NaN };
  const { cpu, megabytes } = usageIn(output[3]);
  const note = /the limit is [^."]*|too many[^."]*|is beyond ±\d+/.exec(stdout)?.[0];
  return { verdict: note ? 'refused' : 'read', milliseconds, cpu, megabytes, note };
}

/** `verdicts` are those of the file's first checks, which take turns. */
export function endurance(path, rounds, verdicts) {
  const { printed, ...usage } = node(beside('memory.mjs'), path, `${rounds}`, ...verdicts);
  return { ...printed, ...usage };
}

let interpreters;
function python() {
  interpreters ??= ['/usr/bin/python3', 'python3'].filter((command) => works(command, '-c', 'import scipy'));
  return interpreters[0];
}

const script = (name, ...words) => JSON.parse(run(python(), ['-B', beside(name), ...words]).stdout);

export const scipy = (path) => python() && script('peers/linprog.py', path);
export const numpy = (path) => python() && timed(() => script('peers/support.py', path));

/** Writes a model's `.mat` and `.contract.yaml`, and gives their path without that ending. */
export const largeModel = (name, folder, data) =>
  python() && script('large_models.py', name, folder, data) && join(folder, name);

export function spacer(path) {
  if (!works('z3', '--version')) return undefined;
  const started = performance.now();
  const answer = run('z3', [`-T:${SPACER_SECONDS}`, 'fp.engine=spacer', path]).stdout.trim();
  const verdict = { sat: 'proved', unsat: 'violated', timeout: 'unknown', unknown: 'unknown' }[answer];
  if (!verdict) throw new Error(`z3 said: ${answer}`);
  return { verdict, milliseconds: performance.now() - started };
}

/** From the start of `surety compose` to its end. It prints only what it has proved. */
export function composed(path, network) {
  const { printed, ...usage } = timed(() => node(CLI, 'compose', path, network, '--timeout', `${PATIENCE}`));
  return { verdict: 'proved', lines: printed.match(/^ {6}- /gm)?.length ?? 0, ...usage };
}
