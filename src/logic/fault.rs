//! What is said beside the diagram about the fault on show.

use gridrel_sorting::Sorting;
use gridrel_study::msg;
use gridrel_study::report::{Cell, Report, ResultTable};
use gridrel_study::text::Msg;

const TABLE: &str = "fault";
const LEFT_BY_LIMIT: &str = "fault-left-by-limit";
const LIKELIEST_CASE: &str = "fault-likeliest-case";

/// The loads that wait for the repair for one reason.
struct Waiting<'a> {
    hindrance: &'a str,
    /// Empty unless the reason is a tie's limit.
    full_tie: &'a str,
    nodes: Vec<&'a str>,
    customers: f64,
}

/// Whether a sentence of the summary is told by [`account`] instead.
pub fn is_about_fault(sentence: &Msg) -> bool {
    [LEFT_BY_LIMIT, LIKELIEST_CASE].contains(&sentence.key())
}

/// Who could not be transferred and why, with the limits of ties first.
pub fn account(report: &Report) -> Vec<Msg> {
    let mut groups = report.table(TABLE).and_then(waiting).unwrap_or_default();
    groups.order_by_key(|group| group.full_tie.is_empty());
    let case = report.summary.iter();
    let case = case.filter(|sentence| sentence.key() == LIKELIEST_CASE);
    groups.iter().map(sentence).chain(case.cloned()).collect()
}

fn sentence(group: &Waiting) -> Msg {
    let mut why = Msg::word(group.hindrance);
    if !group.full_tie.is_empty() {
        why = msg!("tie-with-no-room", why = why, tie = group.full_tie);
    }
    msg!(
        "not-transferred",
        nodes = Msg::names(&group.nodes),
        count = group.customers as usize,
        why = why
    )
}

/// `None` for a study in the plain model, whose table gives no reasons.
fn waiting(table: &ResultTable) -> Option<Vec<Waiting<'_>>> {
    let hindrances = table.column("hindrance")?;
    let name = |key: &str, row: usize| match table.column(key).map(|column| column.cell(row)) {
        Some(Cell::Name(name)) => name,
        _ => "",
    };
    let mut groups: Vec<Waiting> = Vec::new();
    for row in 0..table.rows {
        let hindrance = match hindrances.cell(row) {
            Cell::Word(word) if word != "none" => word,
            _ => continue,
        };
        let full_tie = name("full_tie", row);
        let is_same = |it: &Waiting| it.hindrance == hindrance && it.full_tie == full_tie;
        let place = groups.iter().position(is_same).unwrap_or(groups.len());
        if place == groups.len() {
            groups.push(Waiting {
                hindrance,
                full_tie,
                nodes: Vec::new(),
                customers: 0.0,
            });
        }
        groups[place].nodes.push(name("node", row));
        if let Cell::Number(customers, _) = table.column("customers")?.cell(row) {
            groups[place].customers += customers;
        }
    }
    Some(groups)
}
