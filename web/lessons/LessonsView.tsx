import { hrefOf, route } from "../state/route";
import { Callout, ViewHeader } from "../ui";
import { plural } from "../ui/format";
import { Present, usePresentation } from "../views/step/Present";
import { LESSONS } from "./course";
import { LessonPages } from "./LessonPages";
import { workOn } from "./lesson";
import "../views/step/step.css";
import "./lessons.css";

function Contents({ unknown }: { unknown: boolean }) {
  return (
    <>
      <ViewHeader
        title="Lessons"
        lead="Eight short lessons, from why the problem is hard to how a search proves its answer. You predict, then the real solver shows. Your own instance stays as it is."
        actions={<Present />}
      />
      {unknown && <Callout tone="warning" title="There is no lesson at this address. Choose one below." />}
      <ol class="lesson-list">
        {LESSONS.map((lesson, index) => {
          const made = workOn(lesson).value.answers.filter((answer) => answer >= 0).length;
          return (
            <li key={lesson.id} class="card">
              <span class="lesson-number" aria-hidden="true">
                {index + 1}
              </span>
              <h2>
                <a href={hrefOf("lessons", lesson.id)}>{lesson.title}</a>
              </h2>
              <p class="muted">{lesson.summary}</p>
              {made > 0 && <span class="badge">{plural(made, "prediction")} made</span>}
            </li>
          );
        })}
      </ol>
    </>
  );
}

export default function LessonsView() {
  usePresentation();
  const { rest } = route.value;
  const lesson = LESSONS.find(({ id }) => id === rest);
  return (
    <div class="classroom stack">
      {lesson ? <LessonPages key={lesson.id} lesson={lesson} /> : <Contents unknown={rest !== ""} />}
    </div>
  );
}
