#!/usr/bin/env node
// An old Node fails on the command's own imports before any of it runs, so the check has a file to itself.
const NEEDED = [22, 19];
const [major, minor] = process.versions.node.split(".").map(Number);

if (major < NEEDED[0] || (major === NEEDED[0] && minor < NEEDED[1])) {
  console.error(
    `Quarters needs Node ${NEEDED.join(".")} or later, and this is ${process.versions.node}.\n` +
      'Install a newer one, or give this project its own with "npm install --save-dev node@24".',
  );
  process.exit(1);
}

import("../dist/apps/cli/main.js");
