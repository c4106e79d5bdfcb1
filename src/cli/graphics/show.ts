// Whether a command shows its picture in the terminal, and by which protocol.

import { type Command, InvalidArgumentError } from "commander";
import { isTerminal } from "../terminal.js";
import { detect } from "./detect.js";
import { encodeFor, PROTOCOLS, type Protocol } from "./protocols.js";

export interface ShowFlags {
  /** Undefined with neither `--show` nor `--no-show`. */
  show?: boolean | undefined;
  graphics?: Protocol | undefined;
  output?: string | undefined;
  json?: boolean | undefined;
}

export function addShowFlags(command: Command): Command {
  return command
    .option("--show", "always show the picture here, in half blocks if the terminal has no graphics")
    .option("--no-show", "never show it")
    .option("--graphics <protocol>", `${PROTOCOLS.join(", ")}, if the terminal's is not detected`, parseProtocol);
}

function parseProtocol(name: string): Protocol {
  const protocol = PROTOCOLS.find((one) => one === name.toLowerCase());
  if (protocol) return protocol;
  throw new InvalidArgumentError(`It takes one of ${PROTOCOLS.join(", ")}, as in --graphics sixel.`);
}

/** @param image gives a PNG or a JPEG. It is called only if there is a picture to show. */
export async function showImage(flags: ShowFlags, image: () => Uint8Array | Promise<Uint8Array>): Promise<void> {
  const isStdoutTaken = flags.json || flags.output === "-";
  const isWatched = !isStdoutTaken && isTerminal(process.stdout) && !isCi();
  if (!(flags.show ?? isWatched)) return;

  const stream = isStdoutTaken ? process.stderr : process.stdout;
  const screen = await detect(stream, flags.graphics);
  const protocol = screen.protocol ?? (flags.show ? "blocks" : undefined);
  if (protocol) stream.write(`${await encodeFor(protocol, Buffer.from(await image()), screen)}\n`);
}

function isCi(): boolean {
  return !["", "0", "false"].includes(process.env.CI ?? "");
}
