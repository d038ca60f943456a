#!/usr/bin/env node
// The build joins this file and its imports into bin.cjs, since Node takes longer to load a hundred modules than to
// start. The bundle has a registry of its own, so whatever involves a plugin runs on the package's real modules.
import { check } from "./commands/check.js";
import { run } from "./run.js";

const words = process.argv.slice(2);
if (words[0] === "check" && !words.some((word) => word.startsWith("--plugin"))) run(words, new Map([["check", check]]));
else import("./main.js");
