//! An operator table, without its levels: `{ prefix } atom { postfix }`, with infix operators between.

use crate::listed::Listed;
use naur_grammar::{Form, Node, NodeId};

use super::Reading;
use super::nodes::Nodes;
use crate::model::{Fixity, Kind, Level};

/// `parts` are the readings of the atom and of each operator.
pub fn table(
    nodes: &mut Nodes,
    readings: &mut [Reading],
    levels: &[Level],
    parts: &[usize],
) -> NodeId {
    let mut atoms = vec![readings[parts[0]].node];
    let (mut prefixes, mut postfixes, mut infixes) = (Vec::new(), Vec::new(), Vec::new());
    let (mut wholes, mut operators, mut key) = (Vec::new(), parts[1..].iter(), String::new());
    for level in levels {
        key += &format!("{} {} ", level.fixity.name(), level.operators.len());
        for &operator in operators.by_ref().take(level.operators.len()) {
            let is_prefix = level.fixity == Fixity::Prefix;
            let items = &readings[operator].parts[usize::from(!is_prefix)..];
            let kind = |item: usize| &readings[item].expr.kind;
            let awaited = items
                .iter()
                .position(|&item| matches!(kind(item), Kind::Operand));
            let is_mute =
                |&item: &usize| matches!(kind(item), Kind::Span | Kind::Cut | Kind::Guard(_));
            // An operand that is enclosed, as in `"|" @ "|"`, is part of the sign.
            let open = awaited.filter(|&at| items[at + 1..].iter().all(is_mute));
            let mut sign = items.iter().map(|&item| readings[item].node).listed();
            let round =
                nodes.sequence(&sign[..awaited.filter(|_| is_prefix).unwrap_or(sign.len())]);
            if let Some(at) = open {
                sign.remove(at);
            }
            // Its action may refuse it, and so may the levels, which say what it can enclose.
            if readings[operator].expr.is_fallible() || open != awaited {
                sign.push(nodes.test(true));
            }
            let sign = nodes.sequence(&sign);
            let text = nodes.grammar.text(readings[operator].node).to_owned();
            match (is_prefix, open) {
                (true, Some(_)) => &mut prefixes,
                (true, None) => &mut atoms,
                (false, Some(_)) => &mut infixes,
                (false, None) => &mut postfixes,
            }
            .push(nodes.show(sign, &text));
            wholes.push(readings[operator].node);
            readings[operator].round = Some(round);
        }
    }
    let mut operand = vec![if atoms.len() == 1 {
        atoms[0]
    } else {
        nodes.choice(&atoms)
    }];
    for (signs, is_prefix) in [(prefixes, true), (postfixes, false)] {
        if !signs.is_empty() {
            let sign = nodes.choice(&signs);
            let sign = nodes.special(Form::Sign, sign, &[]);
            operand.insert(
                if is_prefix { 0 } else { operand.len() },
                nodes.at_least(0, sign),
            );
        }
    }
    let mut inner = nodes.sequence(&operand);
    if !infixes.is_empty() {
        let round = [nodes.choice(&infixes), nodes.operand(inner)];
        let round = nodes.sequence(&round);
        let rounds = nodes.at_least(0, round);
        inner = nodes.sequence(&[inner, rounds]);
    }
    nodes.keyed(
        Node::Special {
            form: Form::Operators,
            inner,
            beside: wholes,
        },
        Some(key),
    )
}
