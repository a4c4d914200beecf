import type { ComponentChildren } from "preact";
import { Button, Icon } from "../ui";
import type { Question } from "./lesson";

interface PredictionProps {
  question: Question;
  given: number | undefined;
  onAnswer(option: number): void;
  /** The explanation, which is not in the page until there is a prediction. */
  children: ComponentChildren;
}

export function Prediction({ question: { prompt, options, answer }, given, onAnswer, children }: PredictionProps) {
  const isOpen = given === undefined;
  return (
    <div class="prediction">
      <fieldset>
        <legend>
          <span class="prediction-tag">Predict</span> {prompt}
        </legend>
        <div class="prediction-options">
          {options.map((option, index) => {
            const verdict = isOpen ? undefined : index === answer ? "right" : index === given ? "wrong" : "other";
            return (
              <Button
                key={option}
                data-verdict={verdict}
                aria-disabled={!isOpen}
                onClick={() => isOpen && onAnswer(index)}
              >
                {option}
                {verdict === "right" && <Icon name="check" />}
                {verdict === "wrong" && <Icon name="close" />}
              </Button>
            );
          })}
        </div>
      </fieldset>
      <div role="status">
        {!isOpen && (
          <p class="prediction-result">
            <strong>{given === answer ? "Right." : `Not so. The answer is “${options[answer]}”.`}</strong> {children}
          </p>
        )}
      </div>
    </div>
  );
}
