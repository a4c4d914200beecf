//! Users' text: its lines, and how messages show it.

const NAMES_LISTED: usize = 20;

/// A user's text for a message.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 40))
}

pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The number of the line that holds this byte, whatever the line ends are.
pub fn line_at(text: &str, offset: usize) -> usize {
    let bytes = &text.as_bytes()[..offset.min(text.len())];
    let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    1 + (0..bytes.len()).filter(ends_line).count()
}

/// The lines with something on them, trimmed, whatever the line ends are.
pub fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    numbered_lines(text).map(|(_, line)| line.trim()).filter(|line| !line.is_empty())
}

/// Those of [`filled_lines`] that are no comments.
pub fn data_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    filled_lines(text).filter(|line| !line.starts_with(['#', '%']))
}

/// Every line, with its number.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')))
}

/// As much of the start as a signature can be in.
pub fn head(text: &str) -> &str {
    let end = (0..=text.len().min(4096)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// Whether a list with spaces between its words has this one.
pub fn is_among(list: &str, word: &str) -> bool {
    !word.is_empty() && list.split(' ').any(|known| known == word)
}

/// "a, b or c".
pub fn either(phrases: &[impl AsRef<str>]) -> String {
    match &phrases.iter().map(AsRef::as_ref).collect::<Vec<_>>()[..] {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        few => few.concat(),
    }
}

/// The first few of these names, and how many more there are.
pub fn listed(names: &[impl AsRef<str>]) -> String {
    let first: Vec<_> = names.iter().take(NAMES_LISTED).map(|name| quoted(name.as_ref())).collect();
    let more = names.len() - first.len();
    first.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}

/// How far into the whole text a piece of it starts.
pub fn offset(whole: &str, piece: &str) -> usize {
    piece.as_ptr() as usize - whole.as_ptr() as usize
}
