// The code actions: each finding's fixes, then what applies to its rule, and the fix-all that runs on save.
import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { Command, SnippetTextEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { type Edit, type Fault, type Finding, placesOf, type Span } from "../engine/api";
import type { Disabling } from "../engine/disabling";
import { compatible, firstFixes } from "../engine/fixing";
import { type ClientAbilities, FIX_ALL_KIND } from "./abilities";
import { toDiagnostic } from "./diagnostics";
import { toRange } from "./documents";
import { toCommands } from "./edit-command";
import { inspectActions } from "./inspect-action";
import { disableCommand } from "./project-rules";
import { SHOW_RULE_COMMAND } from "./protocol";
import type { Subject } from "./session";

/** A selection can hold any number of findings, and a menu cannot. */
const MAX_FINDINGS = 20;

export async function codeActions(
  subject: Subject,
  { range, context }: CodeActionParams,
  client: ClientAbilities,
): Promise<CodeAction[] | Command[]> {
  const { engine, document, open, wishes } = subject;
  const [start, end] = [open.offsetAt(range.start), open.offsetAt(range.end)];
  const touchedPlace = (fault: Fault): Span | undefined =>
    placesOf(fault).find((place) => place.start <= end && start <= place.end);
  const isTouched = (fault: Fault): boolean => !!touchedPlace(fault);
  const faults = wishes.isChecked ? await engine.glance(document, wishes.settings) : undefined;
  if (!faults || "refused" in faults) return [];
  // A client asks at every move of the cursor, and fixes are worked out only where one may be shown.
  const result = faults.findings.some(isTouched) ? await engine.check(document, wishes.settings) : undefined;
  const findings = result && "findings" in result ? result.findings : [];
  const isAskedFor = (kind: string): boolean =>
    !!context.only?.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  const actions = new Actions(subject, findings, client, touchedPlace);

  const touched = findings.filter(isTouched).slice(0, MAX_FINDINGS);
  const offered = [
    ...(!context.only || isAskedFor(CodeActionKind.QuickFix) ? await actions.quickFixes(touched) : []),
    ...(isAskedFor(FIX_ALL_KIND) ? await actions.safeFixes() : []),
  ];
  return client.actionLiterals ? offered : toCommands(offered, open, client);
}

class Actions {
  constructor(
    private readonly subject: Subject,
    private readonly findings: readonly Finding[],
    private readonly client: ClientAbilities,
    /** Which of a finding's like places the request is about. */
    private readonly touchedPlace: (fault: Fault) => Span | undefined,
  ) {}

  async quickFixes(touched: readonly Finding[]): Promise<CodeAction[]> {
    const firstOfEachRule = touched.filter((finding) => finding === touched.find(({ rule }) => rule === finding.rule));
    const ofRules = await Promise.all(firstOfEachRule.map((finding) => this.forRuleOf(finding)));
    const witnesses = inspectActions(this.subject.open, firstOfEachRule, this.client);
    return [...touched.flatMap((finding) => this.fixesOf(finding)), ...witnesses, ...ofRules.flat()];
  }

  async safeFixes(): Promise<CodeAction[]> {
    const { engine, document, wishes } = this.subject;
    const fixed = await engine.fix(document, wishes.settings, (findings) => firstFixes(findings, true));
    if (!fixed?.count) return [];
    return [{ title: "Apply all of numlint's safe fixes", kind: FIX_ALL_KIND, edit: this.plainEdit(fixed.edits) }];
  }

  private fixesOf(finding: Finding): CodeAction[] {
    return finding.fixes.map(({ title, edits }, index) => ({
      ...this.action(finding, title, this.plainEdit(edits)),
      ...(this.client.preferredActions && { isPreferred: index === 0 }),
    }));
  }

  private async forRuleOf(finding: Finding): Promise<CodeAction[]> {
    const { rule } = finding;
    const title = `Show the documentation for ${rule}`;
    const documentation = {
      ...this.action(finding, title),
      command: { title, command: SHOW_RULE_COMMAND, arguments: [rule] },
    };
    const command = disableCommand(rule, this.subject.document.path, this.subject.wishes);
    const forProject = command ? [{ ...this.action(finding, command.title), command }] : [];
    return [...this.fixAllOf(finding), ...(await this.disablingsOf(finding)), ...forProject, documentation];
  }

  private fixAllOf(finding: Finding): CodeAction[] {
    const { edits, made } = compatible(
      firstFixes(
        this.findings.filter(({ rule }) => rule === finding.rule),
        false,
      ),
    );
    return made.length > 1
      ? [
          this.action(
            finding,
            `Fix all ${made.length} ${finding.rule} findings in this ${this.subject.noun}`,
            this.plainEdit(edits),
          ),
        ]
      : [];
  }

  private async disablingsOf(finding: Finding): Promise<CodeAction[]> {
    const { engine, document, wishes } = this.subject;
    const { start, end } = this.touchedPlace(finding)!;
    const comments = await engine.disablings(document, { ...finding, start, end }, wishes.settings);
    if (!comments) return [];
    return [
      this.action(finding, `Disable ${finding.rule} for this line`, this.commentEdit(comments.line)),
      this.action(finding, `Disable ${finding.rule} for this ${this.subject.noun}`, this.commentEdit(comments.file)),
    ];
  }

  private action(finding: Finding, title: string, edit?: WorkspaceEdit): CodeAction {
    return {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(this.subject.open, finding, this.client)],
      edit,
    };
  }

  /** A snippet leaves the cursor on a place for the reason. */
  private commentEdit(comment: Disabling): WorkspaceEdit {
    const { newText, reasonAt } = comment;
    if (!this.client.snippetEdits || reasonAt === undefined) return this.plainEdit([comment]);
    const value = `${newText.slice(0, reasonAt)} -- \${1:reason}${newText.slice(reasonAt)}`;
    return this.versioned([{ range: toRange(this.subject.open, comment), snippet: { kind: "snippet", value } }]);
  }

  private plainEdit(changes: readonly Edit[]): WorkspaceEdit {
    const { open } = this.subject;
    const edits = changes.map((edit) => ({ range: toRange(open, edit), newText: edit.newText }));
    return this.client.versionedEdits ? this.versioned(edits) : { changes: { [open.uri]: edits } };
  }

  /** With the version, a client refuses the edit once the text has moved on. */
  private versioned(edits: (TextEdit | SnippetTextEdit)[]): WorkspaceEdit {
    const { uri, version } = this.subject.open;
    return { documentChanges: [{ textDocument: { uri, version }, edits }] };
  }
}
