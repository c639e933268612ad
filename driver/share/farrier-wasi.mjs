#!/usr/bin/env -S node --no-warnings --no-turbo-fast-api-calls
// Runs a WebAssembly executable under Node as a native one would run: with the same files, folder and environment.
// Node 20 aborts when a fast API call into WASI follows a growth of memory, hence the second flag.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";
import { Worker, isMainThread, workerData } from "node:worker_threads";

// A program counts its calls against its own stack, so the engine's must be the larger. Only a worker can choose.
const engineStackMegabytes = 512;

if (!isMainThread) {
    const env = { ...process.env, PWD: process.cwd() };
    const wasi = new WASI({ version: "preview1", args: workerData, env, preopens: { "/": "/" }, returnOnExit: true });
    const module = new WebAssembly.Module(readFileSync(workerData[0]));
    process.exit(wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport })));
} else if (process.argv.length < 3) {
    console.error("usage: farrier-wasi PROGRAM.wasm [ARG...]");
    process.exit(2);
} else {
    // Left to itself, Node would open the standard streams and make them non-blocking.
    const options = { stdout: true, stderr: true, resourceLimits: { stackSizeMb: engineStackMegabytes } };
    new Worker(new URL(import.meta.url), { ...options, workerData: process.argv.slice(2) })
        .on("error", (error) => console.error(`farrier-wasi: ${error.message}`))
        .on("exit", (status) => process.exit(status));
}
