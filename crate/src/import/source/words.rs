//! Files that are a stream of numbers between spaces, where line breaks mean little.

use std::ops::RangeBounds;

use super::part::{Origin, Part};
use crate::import::number::{self, whole_word};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::{data_lines, line_at, quoted};
use crate::model::Decimal;

#[derive(Clone)]
pub struct Words<'a> {
    part: &'a Part<'a>,
    text: &'a str,
    /// Where the last word starts, and where it ends.
    start: usize,
    pub at: usize,
}

impl<'a> Words<'a> {
    pub fn new(part: &'a Part<'a>) -> Self {
        Self { part, text: part.text(), start: 0, at: 0 }
    }

    /// For a format that has no signature, and is known by its numbers alone.
    pub fn of_benchmark(reading: &mut Reading, part: &'a Part<'a>) -> Self {
        reading.assume("kind", format!("{} is in the format of {}.", part.name, reading.preview.title));
        Self::new(part)
    }

    /// For a look at a text whose lines are not all of one length, and so is no table of numbers.
    pub fn if_uneven(part: &'a Part<'a>) -> Option<Self> {
        let widths: Vec<_> =
            data_lines(part.text()).take(200).map(|line| line.split_whitespace().take(1000).count()).collect();
        let is_even = widths.len() > 1 && widths.iter().all(|&width| width == widths[0]);
        (part.origin == Origin::Text && !is_even).then(|| Self::new(part))
    }

    /// The next word, if it is a whole number in the range.
    pub fn next_in(&mut self, range: impl RangeBounds<u64>) -> Option<u64> {
        whole_word(self.next()?).filter(|number| range.contains(number))
    }

    /// The next word outside a comment.
    pub fn next(&mut self) -> Option<&'a str> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.start = self.text.len() - rest.len();
            let is_comment = rest.starts_with(['#', '%']);
            let end = if is_comment { rest.find(['\r', '\n']) } else { rest.find(char::is_whitespace) };
            self.at = self.start + end.unwrap_or(rest.len());
            if !is_comment {
                return Some(&self.text[self.start..self.at]).filter(|word| !word.is_empty());
            }
        }
    }

    /// Passes the words of a heading such as "The weight of 585 items", to the end of its line or its first number.
    pub fn pass_heading(&mut self) {
        loop {
            let before = self.at;
            match self.next() {
                Some(word) if word.starts_with(char::is_alphabetic) => {
                    if word == "of" {
                        self.next();
                    }
                }
                _ => return self.at = before,
            }
        }
    }

    pub fn length(&self) -> usize {
        self.text.len()
    }

    /// A fault at the last word, whose column is counted in words.
    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        let before = &self.text[..self.start];
        let column = 1 + before.rsplit(['\r', '\n']).next().map_or(0, |line| line.split_whitespace().count());
        Fault::new(format!("{}, column {column}", self.part.place(line_at(self.text, self.start))), cause)
    }

    fn expect<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Read<T> {
        let word =
            self.next().ok_or_else(|| self.fault(format!("the file ends where {what} should be")).see("kind"))?;
        parse(word).ok_or_else(|| self.fault(format!("expected {what}, found {}", quoted(word))))
    }

    pub fn count(&mut self, what: &str) -> Read<u64> {
        self.expect(what, whole_word)
    }

    /// A number from 1 to `count`, as an index from 0.
    pub fn index(&mut self, noun: &str, count: u64) -> Read<usize> {
        match self.count(noun)? {
            number if (1..=count).contains(&number) => Ok(number as usize - 1),
            number => Err(self.fault(format!("expected {noun} from 1 to {count}, found {number}"))),
        }
    }

    pub fn signed(&mut self, what: &str) -> Read<f64> {
        self.expect(what, |word| Some(unambiguous(word)?.value(false)).filter(|&value| number::is_in_range(value)))
    }

    pub fn amount(&mut self, what: &str) -> Read<f64> {
        match self.signed(what)? {
            value if value < 0.0 => Err(self.fault(format!("{value} is negative, which {what} cannot be"))),
            value => Ok(value),
        }
    }

    pub fn cost(&mut self) -> Read<Decimal> {
        self.expect("a cost", |word| unambiguous(word)?.decimal(false).ok())
    }

    pub fn end(&mut self) -> Read<()> {
        match self.next() {
            Some(word) => {
                Err(self.fault(format!("{} comes after all that the header announces", quoted(word))).see("kind"))
            }
            None => Ok(()),
        }
    }
}

/// These formats have a decimal point.
fn unambiguous(word: &str) -> Option<number::Written<'_>> {
    number::parse(word).filter(|written| !(written.is_ambiguous && word.contains(',')))
}

/// A line's whole numbers, up to four, if it has nothing else among those.
pub fn leading_numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace().take(4).map(whole_word).collect()
}
