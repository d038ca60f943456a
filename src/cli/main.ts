#!/usr/bin/env node
import { commands } from "./commands/all.js";
import { run } from "./run.js";

run(process.argv.slice(2), commands);
