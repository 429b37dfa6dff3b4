import process from "node:process";

/** Ends a kernel and, where there are process groups, whatever its cells have started. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}
