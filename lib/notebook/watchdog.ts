// Ends the kernel if its parent dies without warning. It is a thread, so that a cell in an endless loop cannot stop it.
import process from "node:process";
import { workerData as parentPid } from "node:worker_threads";
import { killGroup } from "./kill-group.js";

setInterval(() => {
  try {
    process.kill(parentPid, 0);
    if (process.ppid === parentPid) return;
  } catch {
    // The parent is gone.
  }
  killGroup(process.pid);
}, 250);
