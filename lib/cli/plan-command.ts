import type { Command } from "commander";

export function addPlanCommand(program: Command): void {
  void program;
}
