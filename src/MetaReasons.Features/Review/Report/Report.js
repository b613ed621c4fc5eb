"use strict";
// Shows one page of the matrix, and of each long list, at a time. Names reach the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const COLUMN_WIDTH = 26;
const ROW_HEAD_WIDTH = 290;
const MOST_NAMES = 300;
const CLASS_OF_LEVEL = { All: "all", Some: "some", SchemaOnly: "schema", None: "" };

const cells = data.cells.map(([level, rights, count, inferred, reasons, rules]) =>
    ({ level, rights, count, inferred, reasons, rules }));
const datasets = data.datasets.map(([name, total, usual, description], index) =>
    ({ name, total, usual, description, index }));
const groups = data.groups.map(([storeWide, rows]) => ({
    storeWide,
    members: rows.flatMap(([names, roles, unusual, via]) => {
        const row = { roles, via, unusual: new Map() };
        for (let i = 0; i < unusual.length; i += 2) row.unusual.set(unusual[i], unusual[i + 1]);
        return names.map(name => ({ name, row, words: `${name}\n${roles}`.toLowerCase() }));
    }),
}));

const pageOfGroups = axis("users", () => 50, wanted => groups
    .map(group => ({ ...group, found: group.members.filter(member => member.words.includes(wanted)) }))
    .filter(group => group.found.length > 0));
const pageOfDatasets = axis("datasets", columnsThatFit, wanted =>
    datasets.filter(dataset => dataset.name.toLowerCase().includes(wanted)));

drawMatrix();
addEventListener("resize", drawMatrix);
for (const id of ["changes", "edits", "expiries"].filter(id => data[id])) drawList(id);

function element(tag, text, properties) {
    return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

function columnsThatFit() {
    const width = document.getElementById("matrix").parentElement.clientWidth;
    return Math.max(5, Math.floor((width - ROW_HEAD_WIDTH) / COLUMN_WIDTH));
}

function axis(id, size, find) {
    return pager(document.getElementById(`find-${id}`), document.getElementById(`page-${id}`), size, find, drawMatrix);
}

// Wires up a search box and its buttons, and returns a function that gives the current page.
function pager(search, buttons, pageSize, find, draw) {
    let start = 0;
    search.addEventListener("input", () => { start = 0; draw(); });
    return () => {
        const size = pageSize();
        const found = find(search.value.trim().toLowerCase());
        if (found.length <= size) start = 0;
        const end = Math.min(start + size, found.length);
        const step = (label, to, disabled) => element("button", label, {
            disabled,
            onclick() { start = Math.max(0, to); draw(); },
        });
        const range = found.length ? ` ${start + 1}–${end} of ${found.length} ` : "no match";
        buttons.replaceChildren(...(found.length > size
            ? [step("Previous", start - size, start === 0), range, step("Next", end, end === found.length)]
            : [range]));
        return found.slice(start, end);
    };
}

function drawMatrix() {
    const columns = pageOfDatasets();
    const table = document.getElementById("matrix");
    table.replaceChildren();
    const head = table.createTHead().insertRow();
    head.append(element("th", ""));
    for (const dataset of columns) {
        const title = [dataset.name, dataset.description].filter(Boolean).join("\n");
        head.appendChild(element("th", "", { title, scope: "col" })).append(element("span", dataset.name));
    }
    const body = table.createTBody();
    for (const group of pageOfGroups()) {
        const [first] = group.found;
        const others = group.members.length - 1;
        const row = body.insertRow();
        const header = row.appendChild(element("th", first.name, { title: first.row.roles, scope: "row" }));
        if (others) header.append(element("span", ` and ${others.toLocaleString("en")} more`));
        header.append(element("em", group.storeWide), element("small", first.row.roles));
        for (const dataset of columns) row.insertCell().append(cellButton(group, first, dataset));
    }
}

function cellButton(group, member, dataset) {
    const cell = cells[member.row.unusual.get(dataset.index) ?? dataset.usual];
    return element("button", cell.rights.replace(/^(..)(?=.)/, "$1\n"), {
        className: CLASS_OF_LEVEL[cell.level],
        ariaLabel: `${member.name}, ${dataset.name}: ${cell.level} ${cell.rights}`,
        onclick() {
            document.querySelector(".chosen")?.classList.remove("chosen");
            this.classList.add("chosen");
            explain(group, member, dataset, cell);
        },
    });
}

function explain(group, member, dataset, cell) {
    const figures = `Sees ${cell.count} of ${dataset.total} statements, ${cell.inferred} of them inferred.`;
    const ways = cell.rules.map(id =>
        `'${data.rules[id]}' ${member.row.via[id] ? `through the role ${member.row.via[id]}` : "directly"}`);
    const others = group.members.filter(other => other !== member).map(other => other.name);
    const lines = [
        [figures, ...cell.reasons].join(" "),
        ways.length && `Holds ${ways.join("; ")}.`,
        others.length && `The same access everywhere: ${shortened(others)}.`,
    ];
    document.getElementById("reason").replaceChildren(
        element("strong", `${member.name} and ${dataset.name}`),
        ...lines.filter(Boolean).map(line => element("p", line)));
}

function shortened(names) {
    const rest = names.length - MOST_NAMES;
    return names.slice(0, MOST_NAMES).join(", ") + (rest > 0 ? ` and ${rest} more, whom the search finds` : "");
}

function drawList(id) {
    const [header, ...rows] = data[id];
    const place = document.getElementById(id);
    if (rows.length === 0) return place.append(element("p", "There are none.", { className: "none" }));

    const tools = place.appendChild(element("div", "", { className: "tools" }));
    const search = tools.appendChild(element("label", "Find ")).appendChild(element("input", "", { type: "search" }));
    const table = place.appendChild(element("table", "", { className: "list" }));
    const find = wanted => rows.filter(row => row.join("\n").toLowerCase().includes(wanted));
    const page = pager(search, tools.appendChild(element("span", "")), () => 25, find, draw);
    draw();

    function draw() {
        table.replaceChildren();
        table.insertRow().append(...header.map(name => element("th", name)));
        for (const row of page())
            table.insertRow().append(...row.map(text => element("td", shortened((text ?? "").split(", ")))));
    }
}
