#!/usr/bin/env node
// CommonJS, because starting the ES module loader would add a tenth to the time of one card.
require("../dist/main.cjs").main(process.argv);
