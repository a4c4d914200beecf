//! Prose.

use serde_json::json;

use crate::load;

#[test]
fn sentences_end_where_a_reader_would_end_them() {
    let sentences = [
        "Mr. Smith met Dr. J. R. Jones at 3.30 p.m. on Jan. 5 in the U.S. Senate.",
        "\"Is it late?\" she asked.",
        "He said \"No.\"",
        "So did I.",
        "Nobody left!",
        "A heading",
        "今日は晴れ。",
        "明日は雨。",
    ];
    let text = format!(
        "{}\r\n\r\n{}\n\n{}",
        sentences[..5].join("  ").replace("met ", "met\r\n"),
        sentences[5],
        sentences[6..].concat()
    );
    let instance = load(text, "budget=10").json();
    assert_eq!(instance["items"], json!(sentences));
    assert_eq!(instance["picture"], json!({ "type": "text", "paragraphs": [0, 5, 6] }));
}

#[test]
fn terms_weigh_as_often_as_they_occur_and_sentences_cost_their_words() {
    let instance =
        load("The bridge, sadly, is closed. Bridges and ferries are slow. Take the ferry.", "budget=5").json();
    assert_eq!(instance["targetLabels"], json!(["bridge", "sadly", "closed", "ferry", "slow", "take"]));
    assert_eq!(instance["objective"]["weights"], json!([2.0, 1.0, 1.0, 2.0, 1.0, 1.0]));
    assert_eq!(instance["constraints"][0]["costs"], json!([5, 5, 3]));
}

#[test]
fn a_table_with_sentences_in_it_stays_a_table() {
    let text = "item, target, note\na, x, This one is near the door.\nb, y, That one is by the stairs.\n";
    assert_eq!(load(text, "limit=1").json()["items"], json!(["a", "b"]));
}

#[test]
fn a_sentence_with_a_headers_words_is_still_a_sentence() {
    for first in ["The train goes from Leeds to York.", "Our store opens at nine.", "It was a long day, and a hot one."]
    {
        let text = format!("{first}\nBread is baked, fresh daily.\nCakes are sold, after noon.\n");
        assert_eq!(load(text, "budget=10").json()["items"][0], first);
    }
}

#[test]
fn sentences_end_rightly_in_german_russian_and_hindi() {
    let texts: [&[&str]; 4] = [
        &[
            "Am 12. Oktober öffnet das Bad in der Goethestr. 4 zum 3. Mal.",
            "Es gibt u. a. Becken, Rutschen usw.",
            "Kinder zahlen ca. 3 Euro inkl. Schrank, vgl. Abb. 2 in Bd. IV.",
            "Die Stadt gab 2 Mio. Euro dazu, sagt Dr. Weiß.",
            "Das Spiel endete mit Platz 3.",
            "„Kommt alle!“",
            "Das rief er z. B. Kindern zu.",
        ],
        &[
            "В 1998 г. Пётр переехал в г. Тверь на ул. Мира, д. 5.",
            "Он читал А. С. Пушкина, т. е. Онегина, сказки и т. д.",
            "Музей им. Блока открыли в 2001 г.",
            "Билет стоит 300 руб.",
            "Все довольны!",
        ],
        &["डॉ. ए. पी. जे. कलाम वैज्ञानिक थे।", "क्या आप उन्हें जानते हैं?", "प्रो. शर्मा ने किताब लिखी॥", "वह अच्छी है।"],
        &["Never mind.", "Life goes on in plan b.", "Prices rose by 5.", "May was worse…", "Then it ended."],
    ];
    for sentences in texts {
        assert_eq!(load(sentences.join(" "), "budget=10").json()["items"], json!(sentences));
    }
    assert_eq!(load("विद्यालय बड़ा है। विद्यालय नया है।", "budget=3").json()["targetLabels"][0], "विद्यालय");
}
