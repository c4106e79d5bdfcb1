// What a terminal can draw. Its variables name most that have graphics; the rest, such as xterm, must be asked.

import { isTerminal, warnAll } from "../terminal.js";
import { askTerminal } from "./ask.js";
import type { Protocol, Screen } from "./protocols.js";

const ASK_CELL_SIZE = "\x1b[16t";
/** Some terminals without sixel take these for "scroll up". */
const ASK_SIXEL_LIMITS = "\x1b[?1;1;0S\x1b[?2;1;0S";

const HAS_SIXEL = /\[\?\d+(;\d+)*;4[;c]/;
const CELL_WIDTH = /\[6;\d+;(\d+)t/;
const SIXEL_COLORS = /\[\?1;0;(\d+)S/;
const SIXEL_WIDTH = /\[\?2;0;(\d+);\d+S/;

const USUAL_COLUMNS = 80;

/** @param chosen by `--graphics` */
export async function detect(
  stream: NodeJS.WriteStream,
  chosen: Protocol | undefined,
): Promise<Screen & { protocol: Protocol | undefined }> {
  const columns = stream.columns || USUAL_COLUMNS;
  // A multiplexer passes on the variables of the terminal that started it, but not its graphics.
  const { TMUX, STY, ZELLIJ, TERM = "" } = process.env;
  const isMultiplexed = TMUX || STY || ZELLIJ || /^(screen|tmux)/.test(TERM);
  if (!isTerminal(stream) || (isMultiplexed && !chosen)) return { protocol: chosen, columns };
  if (isMultiplexed && (chosen === "kitty" || chosen === "iterm")) {
    warnAll([`tmux, screen and Zellij do not show --graphics ${chosen}, so the picture is in half blocks`]);
    return { protocol: "blocks", columns };
  }

  const protocol = chosen ?? (await protocolOf(stream));
  if (protocol !== "kitty" && protocol !== "sixel") return { protocol, columns };

  const answer = await askTerminal(stream, ASK_CELL_SIZE + (protocol === "sixel" ? ASK_SIXEL_LIMITS : ""));
  const number = (pattern: RegExp): number | undefined => Number(pattern.exec(answer)?.[1]) || undefined;
  const cell = number(CELL_WIDTH);
  const widths = [cell && cell * columns, number(SIXEL_WIDTH)].filter((width) => width !== undefined);
  return {
    protocol,
    columns,
    width: widths.length > 0 ? Math.min(...widths) : undefined,
    colors: number(SIXEL_COLORS),
  };
}

async function protocolOf(stream: NodeJS.WriteStream): Promise<Protocol | undefined> {
  const { createSupportsTerminalGraphics } = await import("supports-terminal-graphics");
  const { kitty, iterm2, sixel } = createSupportsTerminalGraphics(stream);
  // Where there are both, iTerm2's is the older and better kept, and needs no question.
  const named = iterm2 ? "iterm" : kitty ? "kitty" : sixel ? "sixel" : undefined;
  // VS Code shows pictures only if a setting turns them on, and only then says that it has sixel.
  if (named && process.env.TERM_PROGRAM !== "vscode") return named;
  return HAS_SIXEL.test(await askTerminal(stream, "")) ? (named ?? "sixel") : undefined;
}
