/** A rectangle in px, y downwards. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function union(a: Box | undefined, b: Box): Box {
  if (!a) return b;
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** The area that two boxes share, if any. Touching is not sharing. */
export function intersection(a: Box | undefined, b: Box | undefined): Box | undefined {
  if (!a || !b || a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top) return undefined;
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}
