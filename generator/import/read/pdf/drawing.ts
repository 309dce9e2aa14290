// Plays a page's drawing operations, to find where each glyph and each line lands.

import type { getResolvedPDFJS } from "unpdf";
import { inFont } from "../symbols.js";
import { applied, type Box, boxAround, common, IDENTITY, type Matrix, type Point, times } from "./geometry.js";

type Operations = Awaited<ReturnType<typeof getResolvedPDFJS>>["OPS"];

export interface Font {
  name?: string;
  fontMatrix?: Matrix;
  isType3Font?: boolean;
}

export interface Glyph {
  text: string;
  start: Point;
  end: Point;
  size: number;
  /** The way it runs, in quarter turns. */
  turn: number;
  isBold: boolean;
  /** Where its line is clipped. A text that is too long for its cell runs on beyond that, out of sight. */
  cutAt: number | undefined;
}

export interface Drawing {
  glyphs: Glyph[];
  /** Strokes are boxes with no thickness. */
  boxes: Box[];
  /** What cells too low for their text hide of it. */
  hidden: string;
  /** How many pictures have the shape of a line of text. Word draws some text so. */
  strips: number;
}

interface State {
  matrix: Matrix;
  clip: Box;
  font: Font;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  scale: number;
  leading: number;
  rise: number;
}

/** As PDF.js gives a text: glyphs, and between them how far to move back. */
type GlyphRun = readonly (number | { unicode: string; width: number; isSpace: boolean })[];

/** PDF.js's steps of a path, and how many figures each takes: move, line, two kinds of curve, close. */
const STEP_LENGTHS = [2, 2, 6, 4, 0];
/** In points. */
const MAX_CELL_HEIGHT = 150;
const [MOVE, LINE, CLOSE] = [0, 1, 4];

export class Painter {
  readonly drawing: Drawing = { glyphs: [], boxes: [], hidden: "", strips: 0 };
  private state: State;
  private readonly saved: State[] = [];
  private lineMatrix = IDENTITY;
  /** How far along its line the next glyph starts. */
  private advance = 0;
  private clipsNext = false;
  // biome-ignore lint/suspicious/noExplicitAny: PDF.js does not type an operation's arguments.
  private readonly handlers: Map<number, (...operands: any[]) => unknown>;

  constructor(ops: Operations, matrix: Matrix, clip: Box, fontOf: (id: string) => Font) {
    this.state = { matrix, clip, font: {}, fontSize: 0, charSpacing: 0, wordSpacing: 0, scale: 1, leading: 0, rise: 0 };
    const set = (change: Partial<State>): unknown => Object.assign(this.state, change);
    const save = (): unknown => this.saved.push({ ...this.state });
    const restore = (): void => {
      this.state = this.saved.pop() ?? this.state;
    };
    const transform = (by: Matrix | null): unknown => set({ matrix: times(this.state.matrix, by ?? IDENTITY) });
    const setFont = (id: string, fontSize: number): unknown => set({ font: fontOf(id), fontSize });
    const moveText = (x: number, y: number): void => this.startLine(times(this.lineMatrix, [1, 0, 0, 1, x, y]));
    const clipNext = (): void => {
      this.clipsNext = true;
    };
    // Some drivers draw a line as a picture of one dot, stretched.
    const pictureBox = (): Box => boxAround([applied(this.state.matrix, 0, 0), applied(this.state.matrix, 1, 1)]);
    const paintPicture = (): void => this.paint(pictureBox());
    const strokes: number[] = [
      ops.stroke,
      ops.closeStroke,
      ops.fillStroke,
      ops.eoFillStroke,
      ops.closeFillStroke,
      ops.closeEOFillStroke,
    ];
    this.handlers = new Map(
      Object.entries({
        save,
        restore,
        transform: (...by: Matrix) => transform(by),
        paintFormXObjectBegin: (by: Matrix | null) => [save(), transform(by)],
        paintFormXObjectEnd: restore,
        clip: clipNext,
        eoClip: clipNext,
        constructPath: (paint: number, [path]: (ArrayLike<number> | null)[]) =>
          this.drawPath(path ?? [], paint === ops.endPath ? "none" : strokes.includes(paint) ? "stroke" : "fill"),
        paintSolidColorImageMask: paintPicture,
        paintImageMaskXObject: paintPicture,
        paintInlineImageXObject: paintPicture,
        paintImageXObject: () => {
          if (isLineOfText(pictureBox())) this.drawing.strips++;
          paintPicture();
        },
        beginText: () => this.startLine(IDENTITY),
        setTextMatrix: (by: Matrix) => this.startLine(by),
        moveText,
        setLeadingMoveText: (x: number, y: number) => [set({ leading: -y }), moveText(x, y)],
        nextLine: () => moveText(0, -this.state.leading),
        setLeading: (leading: number) => set({ leading }),
        setCharSpacing: (charSpacing: number) => set({ charSpacing }),
        setWordSpacing: (wordSpacing: number) => set({ wordSpacing }),
        setHScale: (percent: number) => set({ scale: percent / 100 }),
        setTextRise: (rise: number) => set({ rise }),
        setFont,
        setGState: (entries: [string, [string, number]][]) =>
          entries.map(([key, value]) => key === "Font" && setFont(...value)),
        showText: (shown: GlyphRun) => this.show(shown),
      }).map(([name, handler]) => [ops[name as keyof Operations], handler]),
    );
  }

  play(operation: number, operands: unknown[] | null): void {
    this.handlers.get(operation)?.(...(operands ?? []));
  }

  private startLine(matrix: Matrix): void {
    this.lineMatrix = matrix;
    this.advance = 0;
  }

  private show(shown: GlyphRun): void {
    const { font, fontSize, charSpacing, wordSpacing, scale, rise, clip } = this.state;
    const matrix = times(this.state.matrix, this.lineMatrix);
    const unit = (font.fontMatrix?.[0] ?? 0.001) * fontSize;
    const angle = Math.atan2(matrix[1] * fontSize, matrix[0] * fontSize) / (Math.PI / 2);
    const turn = (Math.round(angle) + 4) % 4;
    const stated = Math.abs(fontSize) * Math.hypot(matrix[2], matrix[3]);
    const size = font.isType3Font
      ? sizeOfType3(shown, stated, Math.abs(unit) * Math.hypot(matrix[0], matrix[1]))
      : stated;
    const isBold = /bold|black|heavy|demi|bx\d/i.test(font.name ?? "");
    // A slanted text is a watermark.
    const isStraight = Math.abs(angle - Math.round(angle)) < 0.05;
    // Spacing is also a way to jump to the next word or cell, and is then no part of the letter.
    const tracking = Math.abs(charSpacing / fontSize) < (shown.length > 5 ? 0.2 : 0.1) ? charSpacing : 0;
    for (const item of shown) {
      if (typeof item === "number") {
        this.advance -= (item / 1000) * fontSize * scale;
        continue;
      }
      const start = applied(matrix, this.advance, rise);
      const end = applied(matrix, this.advance + (item.width * unit + tracking) * scale, rise);
      const step = item.width * unit + charSpacing + (item.isSpace ? wordSpacing : 0);
      this.advance += step * scale;
      // A space may be shrunk to nothing, to kern two letters.
      if (item.isSpace && Math.abs(step / fontSize) < 0.1) continue;
      // A browser draws the rows of the next page too, out of sight. What a cell hides of its own line is still its text.
      const [across, from, to] = turn % 2 === 0 ? [start[1], clip.top, clip.bottom] : [start[0], clip.left, clip.right];
      const cutAt = turn === 0 ? clip.right : undefined;
      if (isStraight && across > from && across < to + size / 3)
        this.drawing.glyphs.push({ text: inFont(item.unicode, font.name), start, end, size, turn, isBold, cutAt });
      else if (isStraight && to > from && to - from < MAX_CELL_HEIGHT) this.drawing.hidden += item.unicode;
    }
  }

  private drawPath(path: ArrayLike<number>, paint: "stroke" | "fill" | "none"): void {
    const figures: { points: Point[]; sides: [Point, Point][] }[] = [];
    for (let index = 0; index < path.length; ) {
      const step = path[index] as number;
      index += 1 + (STEP_LENGTHS[step] ?? 0);
      if (step === MOVE) figures.push({ points: [], sides: [] });
      const { points = [], sides = [] } = figures.at(-1) ?? {};
      const point = step === CLOSE ? points[0] : applied(this.state.matrix, path[index - 2] ?? 0, path[index - 1] ?? 0);
      const last = points.at(-1);
      if (point && last && (step === LINE || step === CLOSE)) sides.push([last, point]);
      if (point) points.push(point);
    }
    const outlines = figures.map(({ points }) => boxAround(points));
    // A frame may be filled as one rectangle less another.
    const isFrame = outlines.length === 2 && isJustInside(...(outlines as [Box, Box]));
    if (paint === "stroke" || (paint === "fill" && isFrame)) {
      const sides = figures.flatMap((figure) => figure.sides).map(boxAround);
      for (const side of sides) if (Math.min(side.right - side.left, side.bottom - side.top) < 1) this.paint(side);
    } else if (paint === "fill") for (const outline of outlines) this.paint(outline);
    if (this.clipsNext && figures.length > 0)
      this.state.clip = common(this.state.clip, boxAround(figures.flatMap(({ points }) => points)));
    this.clipsNext = false;
  }

  private paint(box: Box): void {
    const { left, top, right, bottom } = this.state.clip;
    const seen = common(box, { left: left - 1, top: top - 1, right: right + 1, bottom: bottom + 1 });
    if (seen.left <= seen.right && seen.top <= seen.bottom) this.drawing.boxes.push(seen);
  }
}

function isLineOfText({ left, top, right, bottom }: Box): boolean {
  return bottom - top > 6 && bottom - top < 20 && right - left > 2 * (bottom - top);
}

function isJustInside(a: Box, b: Box): boolean {
  return (["left", "top", "right", "bottom"] as const).every((side) => Math.abs(a[side] - b[side]) < 3);
}

/** Such a font may state any size, and scale its glyphs itself. They are about half an em wide. */
function sizeOfType3(shown: GlyphRun, stated: number, unit: number): number {
  const widths = shown.flatMap((item) => (typeof item === "number" ? [] : [item.width * unit]));
  const seen = (2 * widths.reduce((a, b) => a + b, 0)) / widths.length;
  return seen > stated / 4 && seen < stated * 4 ? stated : seen;
}
