#!/usr/bin/env node
// Every command but `capacity` and `blocking` loads its code only when it runs, so that those two start fast.
import { createRequire } from "node:module";
import { Command } from "commander";
import { addBlockingCommand, addCapacityCommand } from "./cell-commands.js";
import { addPlanCommand } from "./plan-command.js";
import { addKernelCommand, addReportCommand } from "./report-command.js";
import { runCommand } from "./run.js";
import { addSimulateCommand } from "./simulate-command.js";

const { description, version } = createRequire(import.meta.url)("../../package.json") as Record<
  string,
  string
>;
const program = new Command("cdma-erlang").description(description).version(version).exitOverride();

addReportCommand(program);
addCapacityCommand(program);
addBlockingCommand(program);
addSimulateCommand(program);
addPlanCommand(program);
addKernelCommand(program);

await runCommand(() => program.parseAsync());
