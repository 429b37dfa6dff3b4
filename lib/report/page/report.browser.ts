import { setUpExplorer } from "../explorer/explorer-page.js";
import { setUpCharts, setUpPrinting } from "./charts.js";
import { setUpContents } from "./contents.js";

setUpContents();
setUpCharts();
setUpExplorer();
setUpPrinting();
