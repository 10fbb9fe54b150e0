// A work as one line of text, for links and for storage: `v1.` and then its JSON, under zlib and base64url.
//
// Links live for ever. A change that would misread an old one needs a new version, and a reader for the old.
import { zlibSync } from "fflate";

import { readWork, type Work } from "./work";

const version = 1;
const mostMegabytes = 16;

export function pack(work: Work): string {
  const bytes = zlibSync(new TextEncoder().encode(JSON.stringify(work)), { level: 3 });
  let binary = "";
  for (let offset = 0; offset < bytes.length; offset += 8192) {
    binary += String.fromCharCode(...bytes.subarray(offset, offset + 8192));
  }
  return `v${version}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

class TooLarge extends Error {}

/** The browser's own decompressor, which tests the checksum, and which can be stopped. */
async function inflate(base64url: string): Promise<string> {
  const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostMegabytes * 1_000_000) {
      await reader.cancel();
      throw new TooLarge();
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** Rejects with an error whose message goes on from "It cannot be opened:". */
export async function unpack(packed: string): Promise<Work> {
  const [, written, body = ""] = /^v(\d+)\.(.*)$/.exec(packed) ?? [];
  if (Number(written) > version) throw new Error("it was made by a newer playground.");
  try {
    return readWork(JSON.parse(await inflate(body)));
  } catch (cause) {
    const reason =
      cause instanceof TooLarge ? `it holds more than ${mostMegabytes} MB.` : "it is damaged or cut short.";
    throw new Error(reason, { cause });
  }
}
