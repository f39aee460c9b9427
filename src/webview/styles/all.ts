import '@vscode/codicons/dist/codicon.css';
import 'uplot/dist/uPlot.min.css';
import './theme.css';
import './page.css';
import './tables.css';
import './plots.css';
import './diagram.css';
import './sweeps.css';
