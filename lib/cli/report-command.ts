import { constants } from "node:os";
import { join } from "node:path";
import process from "node:process";
import type { Command } from "commander";
import { numberOption } from "./model-options.js";
import { log } from "./run.js";

interface ReportFlags {
  readonly out: string;
  readonly images?: boolean;
  readonly timeout: number;
}

async function report(notebooks: string[], { out, images = false, timeout }: ReportFlags): Promise<void> {
  const { writeReport } = await import("../report/write-report.js");
  const interrupt = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      interrupt.abort();
    });
  }
  try {
    const { items } = await writeReport(notebooks, {
      out,
      images,
      timeoutSeconds: timeout,
      signal: interrupt.signal,
      log,
    });
    const figures = items.filter((item) => item.figure).length;
    process.stdout.write(
      `Wrote ${join(out, "index.html")} (tables: ${items.length - figures}, figures: ${figures})\n`,
    );
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
    log("Interrupted. Nothing was written.");
  }
}

export function addReportCommand(program: Command): void {
  program
    .command("report")
    .description("run notebooks and write them as one HTML report")
    .argument("[notebooks...]", "the .ipynb files to run (default: the whole book)")
    .option("--out <folder>", "where to write", "report")
    .option("--images", "also write every figure as SVG and PNG, through Chrome or Chromium")
    .addOption(
      numberOption("--timeout <seconds>", "the longest that a cell may run", { above: 0, max: 1e6 }).default(
        60,
      ),
    )
    .action(report);
}

export function addKernelCommand(program: Command): void {
  program
    .command("kernel")
    .description("register the notebooks' kernel with Jupyter and VS Code")
    .action(async () => {
      const { KERNEL_TITLE, registerKernel } = await import("../notebook/kernelspec.js");
      process.stdout.write(`Registered the kernel "${KERNEL_TITLE}" in ${registerKernel()}\n`);
    });
}
