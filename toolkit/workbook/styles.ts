import { MAIN, XML } from "./xml.js";

const FIRST_OWN_FORMAT = 164;
/** The default one, which a spreadsheet expects, then the headings'. */
const FIXED_STYLES = [
  '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  '<xf numFmtId="49" fontId="1" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>',
];

/** A workbook's cell styles: one for each number format that is asked for. */
export class Styles {
  private readonly formats: string[] = [];
  readonly heading = 1;
  /** With it, an identifier keeps its zeros even once its cell is edited. */
  readonly text: number = this.of("@");

  of(format: string): number {
    if (!this.formats.includes(format)) this.formats.push(format);
    return FIXED_STYLES.length + this.formats.indexOf(format);
  }

  toXml(): string {
    const formats = this.formats.map(
      (format, index) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${format}"/>`,
    );
    const own = formats.map(
      (_, index) =>
        `<xf numFmtId="${FIRST_OWN_FORMAT + index}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`,
    );
    const font = '<sz val="11"/><name val="Calibri"/>';
    return `${XML}<styleSheet xmlns="${MAIN}">
<numFmts count="${formats.length}">${formats.join("")}</numFmts>
<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFE8EDF2"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${FIXED_STYLES.length + own.length}">${[...FIXED_STYLES, ...own].join("")}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;
  }
}
