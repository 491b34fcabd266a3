// What the exercise and the overview both show.
/* global RULES */

import { identity } from "./students.js";

/** An element. Children that are strings stay text. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (label, onclick, className = "gs-button") =>
  make("button", { type: "button", className, onclick }, label);

export const dataOf = (root) => JSON.parse(root.querySelector("script").textContent);

/** A field with a button. It is no <form>, since a sandboxed frame may not submit one. */
export function field(label, action, submit) {
  const input = make("input", { maxLength: RULES.longest, autocomplete: "off", spellcheck: false });
  input.setAttribute("autocapitalize", "off");
  input.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    submit(input.value.trim());
  };
  const send = button(action, () => submit(input.value.trim()));
  return [make("div", { className: "gs-hw-field" }, make("label", {}, label, input), send), input];
}

/** Shows the student's ID, or asks for it. Returns the element, and a function that updates it. */
export function studentPart(record, changed) {
  function signIn(student) {
    record.signIn(student);
    input.value = "";
    changed();
    (student ? change : input).focus();
  }
  const [asking, input] = field("Your student ID, for homework", "Use this ID", (student) =>
    identity(student) ? signIn(student) : input.focus(),
  );
  const name = make("bdi");
  const change = button("Change ID", () => signIn(""), "gs-hw-link");
  const known = make("p", { role: "status" }, "Student ID: ", name, " ");
  if (record.signIn) known.append(change);
  const warning = make("p", { className: "gs-hw-warning", role: "alert" });

  function update() {
    asking.hidden = Boolean(record.student);
    known.hidden = !record.student;
    if (name.textContent !== record.student) name.textContent = record.student;
    const problem = record.student && record.warning;
    if (warning.textContent !== problem) warning.textContent = problem;
  }
  return [make("div", { className: "gs-hw-student" }, asking, known, warning), update];
}
