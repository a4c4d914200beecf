import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { CopyLink } from "../app/CopyLink";
import { presenting } from "../state/preferences";
import { hrefOf } from "../state/route";
import { Button, Callout, Icon, ProgressBar, ViewHeader } from "../ui";
import { useLoaded, useRecorder } from "../views/step/hooks";
import { Present } from "../views/step/Present";
import { useShortcuts } from "../views/step/shortcuts";
import { LESSONS } from "./course";
import { Lab } from "./lab";
import { type Desk, FRESH, type Lesson, type Page, type Work, workOn } from "./lesson";
import { Prediction } from "./Prediction";

/** It carries nothing of this browser's: neither predictions nor the open instance. */
const plainAddress = ({ id }: Lesson) => location.href.split("#", 1)[0] + hrefOf("lessons", id);

function Pages({ lesson, pages }: { lesson: Lesson; pages: Page[] }) {
  const state = useMemo(() => workOn(lesson), [lesson]);
  const work = state.value;
  const change = (patch: Partial<Work>) => {
    state.value = { ...state.peek(), ...patch };
  };
  const index = work.page in pages ? work.page : 0;
  const page = pages[index];
  const given = work.answers[index] in page.question.options ? work.answers[index] : undefined;
  const desk: Desk = { work, change, isRevealed: given !== undefined };
  const answer = (option: number) =>
    change({ answers: pages.map((_, other) => (other === index ? option : (work.answers[other] ?? -1))) });
  const turnTo = (to: number) => () => to in pages && change({ page: to, position: -1 });
  const [stagedPage, setStagedPage] = useState<number>();
  const stage = desk.isRevealed && page.stage?.(desk);
  const isSlide = presenting.value && Boolean(stage);
  const isOnStage = isSlide && stagedPage === index;
  const [enterStage, leaveStage] = [() => setStagedPage(index), () => setStagedPage(undefined)];
  const clicker = {
    PageDown: isSlide && !isOnStage ? enterStage : turnTo(index + 1),
    PageUp: isOnStage ? leaveStage : turnTo(index - 1),
  };
  useShortcuts(presenting.value ? clicker : {});

  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(index);
  useLayoutEffect(() => {
    if (shown.current === index) return;
    shown.current = index;
    leaveStage();
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [index]);

  const isLast = index === pages.length - 1;
  const following = LESSONS[LESSONS.indexOf(lesson) + 1];
  const onward = desk.isRevealed ? "primary" : "plain";
  const figure = page.figure?.(desk);
  if (isOnStage) {
    return (
      <div class="lesson-stage">
        <Button icon="back" class="lesson-return" onClick={leaveStage}>
          Back to the question
        </Button>
        {stage}
      </div>
    );
  }
  return (
    <>
      <section key={index} class="card lesson" data-revealed={desk.isRevealed}>
        <div class="lesson-text">
          <h2 ref={heading} tabIndex={-1}>
            <span class="badge">
              {index + 1} of {pages.length}
            </span>{" "}
            {page.title}
          </h2>
          <p>{page.text}</p>
        </div>
        <div class="lesson-figure">{figure}</div>
        <div class="lesson-task">
          <Prediction question={page.question} given={given} onAnswer={answer}>
            {page.explanation}
          </Prediction>
          {isLast && desk.isRevealed && <Callout title="To take away">{lesson.takeaway}</Callout>}
          <nav class="row" aria-label="Pages of the lesson">
            {index > 0 && (
              <Button icon="back" onClick={turnTo(index - 1)}>
                Previous page
              </Button>
            )}
            {isSlide && <Button onClick={enterStage}>Show it</Button>}
            {isLast ? (
              <a class={`button button-${onward}`} href={hrefOf("lessons", following?.id)}>
                {following ? "Next lesson" : "All lessons"} <Icon name="forward" />
              </a>
            ) : (
              <Button variant={onward} onClick={turnTo(index + 1)}>
                Next page <Icon name="forward" />
              </Button>
            )}
            {work.answers.length > 0 && (
              <Button variant="quiet" icon="reset" class="not-presenting" onClick={() => change(FRESH)}>
                Start again
              </Button>
            )}
          </nav>
        </div>
      </section>
      {stage && !isSlide && <div key={`stage ${index}`}>{stage}</div>}
    </>
  );
}

export function LessonPages({ lesson }: { lesson: Lesson }) {
  const recorder = useRecorder();
  const { value: pages, error } = useLoaded(lesson.id, () => lesson.prepare(new Lab(recorder)));
  useLayoutEffect(() => scrollTo(0, 0), []);
  return (
    <>
      <ViewHeader
        title={lesson.title}
        lead={
          <>
            Lesson {LESSONS.indexOf(lesson) + 1} of {LESSONS.length} · <a href={hrefOf("lessons")}>All lessons</a>
          </>
        }
        actions={
          <>
            <CopyLink label="Copy for students" make={async () => ({ url: plainAddress(lesson) })} />
            <Present />
          </>
        }
      />
      {pages ? (
        <Pages {...{ lesson, pages }} />
      ) : error ? (
        <Callout tone="error" title="The lesson could not be prepared">
          {error}
        </Callout>
      ) : (
        <div class="step-waiting">
          <p class="muted">Computing this lesson's numbers…</p>
          <ProgressBar label="Computing this lesson's numbers" />
        </div>
      )}
    </>
  );
}
