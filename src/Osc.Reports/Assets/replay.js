"use strict";
const { kinds, shapes, trains } = JSON.parse(document.getElementById("timeline").textContent);
const [slider, clock, picker, search] = ["time", "clock", "train", "search"].map(id => document.getElementById(id));
const layers = new Map([...document.querySelectorAll("#track [data-subdivision]")].map(g => [+g.dataset.subdivision, g]));
const changes = [...new Set(trains.flatMap(train => train.times))].sort((a, b) => a - b);
const alarms = [...document.querySelectorAll("#rejections-and-events [data-trains]")];

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

const isPicked = keys => !picker.value || keys.split(" ").includes(picker.value);

function shapesAt(train, now) {
  return (train.frames[train.times.findLastIndex(time => time <= now)] ?? []).map(index => shapes[index]);
}

function draw() {
  const now = +slider.value;
  clock.value = new Date(now * 1000).toISOString().replace("T", " ").replace(".000", "");
  slider.setAttribute("aria-valuetext", clock.value);
  layers.forEach(layer => layer.replaceChildren());
  const shown = trains.flatMap(train => shapesAt(train, now).map(shape => ({ shape, picked: isPicked(train.key) })));
  const words = new Set(shown.filter(({ picked }) => picked).map(({ shape }) => shape.at(-1)));
  for (const { shape, picked } of shown.sort((a, b) => a.shape[0] - b.shape[0])) {
    const [kind, subdivision, d, arrow, label, x, y, text] = shape;
    layers.get(subdivision).append(svg("g", { class: `mark ${kinds[kind]}${picked ? "" : " dim"}` },
      svg("title", {}, text), svg("path", { class: "edge", d }), svg("path", { class: "band", d }),
      svg("path", { class: "arrow", d: arrow }), svg("text", { x, y }, label)));
  }
  document.getElementById("holdings").replaceChildren(
    ...[...words].map(textContent => Object.assign(document.createElement("li"), { textContent })));
}

function filter() {
  for (const element of document.querySelectorAll(".diagram [data-trains]")) {
    element.classList.toggle("dim", !isPicked(element.dataset.trains));
  }
  if (search) {
    const words = search.value.toLowerCase().split(" ");
    for (const alarm of alarms) {
      alarm.words ??= [...alarm.querySelectorAll(":scope > :not(figure)")].map(part => part.textContent).join(" ").toLowerCase();
      alarm.hidden = !isPicked(alarm.dataset.trains) || !words.every(word => alarm.words.includes(word));
    }
    document.getElementById("shown").value = `${alarms.filter(alarm => !alarm.hidden).length} of ${alarms.length} shown`;
  }
}

function moveTo(time) {
  slider.value = time ?? slider.value;
  draw();
}

slider.addEventListener("input", draw);
picker.addEventListener("change", () => { filter(); draw(); });
search?.addEventListener("input", filter);
document.getElementById("earlier").addEventListener("click", () => moveTo(changes.findLast(time => time < slider.value)));
document.getElementById("later").addEventListener("click", () => moveTo(changes.find(time => time > slider.value)));
moveTo(changes[changes.length >> 1]);
filter();
