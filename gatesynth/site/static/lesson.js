// Starts a page of the course. It follows the scripts of the course and of the homework.
/* global gatesynthCourse, gatesynthHomework */

gatesynthHomework.mount(document);
for (const article of document.querySelectorAll(".gs-lesson")) gatesynthCourse.startLesson(article);
