/** Starts the page of an HTML report, from the data that the file holds. */
import './styles/all';
import './styles/report.css';
import { render } from 'preact';
import type { ReportData } from '../report/page';
import type { SweepReportData } from '../report/sweeps/page';
import { ReportPage } from './pages/report-page';
import { SweepReportPage } from './sweeps/sweep-pages';

// The plots follow the body's class, as they do in the editor. Paper is light.
const dark = matchMedia('screen and (prefers-color-scheme: dark)');
const followTheme = (): void => void document.body.classList.toggle('dark', dark.matches);
dark.addEventListener('change', followTheme);
followTheme();

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as ReportData | SweepReportData;
const page = 'swept' in data ? <SweepReportPage data={data} /> : <ReportPage data={data} />;
render(page, document.body.appendChild(document.createElement('div')));
document.getElementById('plain')?.remove();
