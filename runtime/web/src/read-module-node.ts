import { readFile } from "node:fs/promises";

export async function readModule(url: URL): Promise<BufferSource> {
  return url.protocol === "file:" ? readFile(url) : (await import("./read-module.js")).readModule(url);
}
