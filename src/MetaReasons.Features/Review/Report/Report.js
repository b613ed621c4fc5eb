"use strict";
// Shows one page of the matrix at a time. Names reach the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const rows = data.rows.map(([roles, enabled, ...cells]) => ({
    roles,
    enabled,
    cells: new Map(cells.map(cell => [cell[0], cell])),
}));
const allUsers = data.users.map(([name, row]) => ({ name, ...rows[row], words: `${name}\n${rows[row].roles}` }));
const allDatasets = data.datasets.map(([name, total], index) => ({ name, total, index, words: name }));
const users = axis("users", 50, allUsers);
const datasets = axis("datasets", 20, allDatasets);
draw();

function element(tag, text, properties) {
    return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

// Wires up the search box and the pager of one axis, and returns a function that gives its current page.
function axis(id, size, all) {
    const search = document.getElementById(`find-${id}`);
    let start = 0;
    search.addEventListener("input", () => { start = 0; draw(); });
    return () => {
        const wanted = search.value.trim().toLowerCase();
        const found = all.filter(item => item.words.toLowerCase().includes(wanted));
        const step = (label, to) => element("button", label, {
            disabled: to < 0 || to >= found.length,
            onclick() { start = to; draw(); },
        });
        const end = Math.min(start + size, found.length);
        const range = found.length ? ` ${start + 1}–${end} of ${found.length} ` : "no match";
        const pager = found.length > size
            ? [step("Previous", start - size), range, step("Next", start + size)]
            : [range];
        document.getElementById(`page-${id}`).replaceChildren(...pager);
        return found.slice(start, start + size);
    };
}

function draw() {
    const columns = datasets();
    const table = document.getElementById("matrix");
    table.replaceChildren();
    const headers = columns.map(dataset => element("th", dataset.name, { title: dataset.name, scope: "col" }));
    table.createTHead().insertRow().append(element("th", ""), ...headers);
    const body = table.createTBody();
    for (const user of users()) {
        const row = body.insertRow();
        const header = row.appendChild(element("th", user.name, { title: user.words, scope: "row" }));
        header.append(element("small", user.enabled ? user.roles : "disabled"));
        for (const dataset of columns) row.insertCell().append(cell(user, dataset));
    }
}

function cell(user, dataset) {
    const [, visible, count = 0, inferred = 0, reason, denies] = user.cells.get(dataset.index) ?? [];
    const noRule = user.enabled ? "No active rule lets this user read it." : "This user is disabled.";
    const why = reason === undefined ? [noRule] : [data.texts[reason][0], data.texts[denies][0]];
    return element("button", visible ? count.toLocaleString("en") : count ? "schema" : "–", {
        className: !visible ? "" : count === dataset.total ? "all" : "some",
        onclick() {
            document.querySelector(".chosen")?.classList.remove("chosen");
            this.classList.add("chosen");
            const figures = `Sees ${count} of ${dataset.total} statements, ${inferred} of them inferred.`;
            const title = element("strong", `${user.name} and ${dataset.name}`);
            const paragraphs = [figures, ...why].filter(Boolean).map(line => element("p", line));
            document.getElementById("reason").replaceChildren(title, ...paragraphs);
        },
    });
}
