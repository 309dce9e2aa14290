// The steps of a fit, from the outside in: how lines are cut, which are records, their sizes, and then their values.

import { isError, isSkipped } from "../../runtime/internal.js";
import type { Fit, Reading, SampleOptions } from "./api.js";
import { readEdges } from "./edges.js";
import { entriesOf, type ShownMend } from "./entries.js";
import { fitFields } from "./fit-fields.js";
import { fitFraming } from "./fit-framing.js";
import { fitMarks } from "./fit-marks.js";
import { fitNames, namesLineOf } from "./fit-names.js";
import { mayBeMisread } from "./fit-numbers.js";
import { fitSizes } from "./fit-sizes.js";
import { fitSkips } from "./fit-skips.js";
import type { Mend, Seen } from "./mend.js";
import type { SampleFile } from "./samples.js";
import { sitesOf, type TableSite } from "./sites.js";
import { withRowsJoined } from "./splitting.js";
import { type Survey, surveyFiles } from "./survey.js";
import { type SurveyedField, surveyedFieldsOf } from "./surveyed-fields.js";
import type { TrialSpec } from "./trial-spec.js";
import { type Verdict, verdictOf } from "./verdict.js";

export async function fitToFiles(start: TrialSpec, all: readonly SampleFile[], given: SampleOptions): Promise<Fit> {
  const { encoding = start.model.dialect.encoding, showPersonal, signal } = given;
  const options = { encoding, showPersonal, signal };
  const before = await verdictOf(await start.compiled(), all, options);
  const fitting = new Fitting(start, before, options);
  // Its own files would be misread if it took the layout of another flux or version.
  const isOfOther = before.stranger && start.guessAt(["match"]) === undefined;
  // What comes out of a damaged archive says nothing of what was sent.
  if (!isOfOther && !before.faults.some(({ first }) => first.code === "archive")) await fitting.run();
  if (before.stranger) fitting.mends.unshift({ ...before.stranger, ownEdits: [] });
  const { trial, mends } = fitting;
  const spec = await trial.compiled();
  const after = trial === start ? before : await verdictOf(spec, before.files, options);
  const readingOf = ({ readCount, lineCount, valid }: Verdict): Reading => ({ readCount, lineCount, valid });
  return {
    entries: entriesOf(mends, spec, after, options),
    yaml: trial.file.source,
    before: readingOf(before),
    after: readingOf(after),
  };
}

class Fitting {
  trial: TrialSpec;
  readonly mends: ShownMend[] = [];
  private readonly start: TrialSpec;
  private readonly before: Verdict;
  private readonly options: SampleOptions;

  constructor(start: TrialSpec, before: Verdict, options: SampleOptions) {
    this.trial = start;
    this.start = start;
    this.before = before;
    this.options = options;
  }

  async run(): Promise<void> {
    const edges = await readEdges(this.before.files, this.options);
    this.apply(fitFraming(this.trial, edges));
    this.fitLines(edges);
    let survey = await this.survey();
    const spec = await this.trial.compiled();
    if (this.apply(fitSizes(this.trial, spec, sitesOf(this.trial, spec), survey))) survey = await this.survey();
    // Until the lines are cut right, their values prove nothing.
    const isCutRight = ({ path }: TableSite): boolean =>
      !this.mends.some(
        ({ doubt, about, subject }) => doubt !== undefined && (about?.join() === path.join() || subject === "columns"),
      );
    const fieldsByTable = async (): Promise<SurveyedField[][]> => {
      const now = await this.trial.compiled();
      return sitesOf(this.trial, now)
        .filter(isCutRight)
        .map((table) => surveyedFieldsOf(now, table, survey));
    };
    const { dialect } = this.trial.merged;
    const isDeclared = dialect?.decimal !== undefined || dialect?.thousands !== undefined;
    const marks = fitMarks((await fieldsByTable()).flat(), this.trial.model.dialect, isDeclared);
    this.apply(marks.mends);
    const rules = { ...this.trial.model.dialect, isDecimalKnown: marks.isDecimalKnown };
    this.apply((await fieldsByTable()).flatMap((fields) => fitFields(this.trial, fields, rules)));
  }

  /** False if the spec stays as it was. */
  private apply(mends: readonly Mend[]): boolean {
    const { trial } = this;
    this.trial = trial.mended(mends);
    const shown = mends.map((mend) => ({ ...mend, ownEdits: trial.inOwnFile(mend.edits) }));
    this.mends.push(...shown.filter(({ ownEdits, doubt }) => ownEdits.length > 0 || doubt !== undefined));
    return this.trial !== trial;
  }

  private fitLines(edges: readonly Seen[][]): void {
    const { model } = this.trial;
    const files = edges
      .map((lines) => withRowsJoined(lines, model.dialect).filter(({ text }) => !isSkipped(model.dialect, text)))
      .filter(({ length }) => length > 0);
    const names = files.map((lines) => namesLineOf(model, lines));
    this.apply(fitSkips(this.trial, files, names));
    if (files[0]?.[0]) this.apply(fitNames(this.trial, names, files[0][0]));
  }

  /** If the spec reads nearly every line, only the fields that could still change are looked at. */
  private async survey(): Promise<Survey> {
    const spec = await this.trial.compiled();
    const { faults, files } = this.before;
    const common = faults.filter(({ isCommon, first }) => isCommon && first.code !== "rule").map(({ first }) => first);
    if (this.trial !== this.start || common.some((one) => isError(one) || one.field === null))
      return surveyFiles(spec, files, this.options, () => true);
    const sites = sitesOf(this.trial, spec).flatMap(({ fields }) => fields);
    const open = sites.filter(
      (site) => site.isUntyped || mayBeMisread(site) || common.some(({ field }) => field === site.field.number),
    );
    // All the decimals have a say in the marks.
    const decimals = sites.filter(({ field: { numeric } }) => numeric?.decimals && !numeric.implied);
    const wanted = new Set([...open, ...decimals].map(({ path }) => path.join()));
    return surveyFiles(spec, open.length > 0 ? files : [], this.options, (path) => wanted.has(path.join()));
  }
}
