import { type Container, slice } from "./container.js";

const [SCAN, RESTART_INTERVAL, EXIF, PROFILE, ADOBE, FILL] = [0xda, 0xdd, 0xe1, 0xe2, 0xee, 0xff];
const [PROGRESSIVE, FIRST_ARITHMETIC] = [0xc2, 0xc9];

/** 0xc0 to 0xcf, but for three that stand for tables. */
const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

export function readJpeg(bytes: Buffer): Container {
  const segments: Buffer[] = [];
  let at = 2;
  while (bytes.readUInt8(at + 1) !== SCAN) {
    const isSegment = bytes[at] === FILL && bytes[at + 1] !== FILL;
    if (isSegment) segments.push(slice(bytes, at, bytes.readUInt16BE(at + 2) + 2));
    at += isSegment ? bytes.readUInt16BE(at + 2) + 2 : 1;
  }
  if (bytes.lastIndexOf("\xff\xd9", undefined, "latin1") < at) throw new RangeError("no end marker");
  const frame = segments.find((segment) => isFrame(segment.readUInt8(1)));
  if (!frame) throw new RangeError("no frame");

  const scans = bytes.subarray(at);
  const unsupported = unsupportedIn(frame, segments, scans);
  return {
    width: frame.readUInt16BE(7),
    height: frame.readUInt16BE(5),
    parts: [
      bytes.subarray(0, 2),
      ...segments.filter((segment) => segment[1] !== EXIF && segment[1] !== PROFILE),
      scans,
    ],
    exif: segments.find((segment) => segment[1] === EXIF && segment.toString("latin1", 4, 8) === "Exif")?.subarray(10),
    isSubsampled: new Set(samplingOf(frame)).size > 1,
    breaksBuild:
      unsupported &&
      `Hugo cannot decode a JPEG with ${unsupported}; save it again as an ordinary (baseline) JPEG, or as a PNG`,
  };
}

/** For each channel, a digit for its samples across and one for those down: 4:2:0 is 22, 11, 11. */
function samplingOf(frame: Buffer): string[] {
  return Array.from({ length: frame.readUInt8(9) }, (_, i) => frame.readUInt8(11 + 3 * i).toString(16));
}

/** What this file has that the standard allows, and Go's decoder does not. */
function unsupportedIn(frame: Buffer, segments: Buffer[], scans: Buffer): string | undefined {
  const coding = frame.readUInt8(1);
  if (coding >= FIRST_ARITHMETIC) return "arithmetic coding";
  if (coding > PROGRESSIVE) return "lossless or hierarchical coding";
  if (frame.readUInt8(4) !== 8) return `${frame.readUInt8(4)} bits a sample`;

  const channels = frame.readUInt8(9);
  if (channels === 1) return undefined;
  const sampling = samplingOf(frame).join(" ");
  if (!/^([124]{2} [124]{2} [124]{2}|11 11 11 11|22 11 11 22)$/.test(sampling)) {
    return `the colour sampling ${sampling.replace(/(\w)(\w)/g, "$1×$2")}`;
  }
  if (channels === 4 && !segments.some((segment) => segment[1] === ADOBE)) return "four channels and no Adobe marker";

  // In a scan of one channel, Go counts to the next restart in groups of blocks, and the standard in blocks.
  const restarts = segments.some((segment) => segment[1] === RESTART_INTERVAL && segment.readUInt16BE(4) > 0);
  const scansApart = coding === PROGRESSIVE || scans.readUInt8(4) < channels;
  return restarts && scansApart && !sampling.startsWith("11") ? "progressive scans and restart markers" : undefined;
}
