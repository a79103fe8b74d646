// `npm start` runs the gouge fault example, and `npm start -- ARGS` is the command line.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
if (process.argv.length === 2) process.argv.push("run", "gouge-fault");
await import("../dist/cli.js");
