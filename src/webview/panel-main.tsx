/** Connects the page to the VS Code panel that hosts it. */
import './styles/all';
import { render } from 'preact';
import type { FromPage, PageState, RunResult, ToPage } from '../report/page';
import type { SweepState } from '../report/sweeps/page';
import type { SweptPoint } from '../report/sweeps/sweep-result';
import { Page } from './pages/result-page';
import { Empty, Pending } from './pages/placeholders';
import { RunPage } from './pages/run-page';
import { SweepPage } from './sweeps/sweep-pages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  setState(state: { file: string; name: string } | undefined): void;
};

const vscode = acquireVsCodeApi();
const root = document.getElementById('root') ?? document.body;
let shown: PageState | undefined;
let played: RunResult | undefined;
let swept: SweepState | undefined;
let fetched: SweptPoint | undefined;

function send(message: FromPage): void {
  vscode.postMessage(message);
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'sweep' || data.kind === 'point') {
    if (data.kind === 'sweep') swept = data.state;
    else fetched = data.point;
    return render(swept && <SweepPage state={swept} fetched={fetched} send={send} />, root);
  }
  if (data.kind === 'run') {
    if (!data.sameResult) played = data.state.result;
    return render(<RunPage state={{ ...data.state, result: played }} send={send} />, root);
  }
  if (data.kind === 'status') shown &&= { result: shown.result, outdated: data.outdated, running: data.running };
  else shown = data.kind === 'show' ? data.state : undefined;
  vscode.setState(shown && { file: shown.result.place.file, name: shown.result.name });
  if (shown) render(<Page state={shown} send={send} />, root);
  else if (data.kind === 'pending') render(<Pending name={data.name} progress={data.progress} send={send} />, root);
  else render(<Empty />, root);
});

send({ kind: 'ready' });
