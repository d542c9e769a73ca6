// The headline, the errors, warnings and notes, and any frames or resources.

function showHeadline() {
  document.title = file.name;
  byId("name").append(file.name);
  const parts = [file.container ?? "Not recognised", counted(file.size, "byte")];
  if (file.picture_count > 1) parts.push(counted(file.picture_count, "picture"));
  byId("summary").append(parts.join(" · "));

  for (const severity of ["error", "warning", "note"]) {
    const count = file.findings.filter((finding) => finding.severity === severity).length;
    if (count > 0) byId("verdict").append(make(`span.badge.${severity}`, counted(count, severity)));
  }
  if (file.findings.length === 0) {
    const verdict = file.is_huge ? "No faults in the headers" : "No faults";
    byId("verdict").append(make("span.badge.sound", verdict));
  }
}

function findingLine(tag, { severity, message }) {
  const label = make("b", capitalized(severity));
  return make(`${tag}.finding.${severity}`, label, make("span", capitalized(message)));
}

/** Lists some findings from `start` on, and offers the next. Gives the first line. */
function showFindings(start, count) {
  const end = Math.min(start + count, file.findings.length);
  const lines = file.findings.slice(start, end).map((finding) => {
    const line = findingLine("button", finding);
    return finding.spot ? bind(line, finding.spot) : line;
  });
  const list = make("div.findings", ...lines);
  groupForKeys(list, lines);
  reveal(byId("findings"), list);
  if (end < file.findings.length) {
    const more = make("button.more", `Show more: ${grouped(file.findings.length - end)} to go`);
    more.addEventListener("click", () => {
      more.remove();
      showFindings(end, 200).focus();
    });
    byId("findings").append(more);
  }
  return lines[0];
}

function showGroups({ text, is_whole }) {
  reveal(byId("groups"), make("pre.card", text));
  if (!is_whole) byId("groups").append(make("p.left-out", "bmptool info lists the rest."));
}

showHeadline();
if (file.groups.text) showGroups(file.groups);
if (file.findings.length > 0) showFindings(0, 6);
