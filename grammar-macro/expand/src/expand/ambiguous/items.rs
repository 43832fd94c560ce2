//! The network's table and leaves, and the methods that run a rule's parser.

use crate::listed::Listed;
use proc_macro2::TokenStream;

use super::evaluator::layout;
use super::network::{Job, Network};
use crate::analysis::reach::Reach;
use crate::expand::code::{code, number};
use crate::expand::emitter::Emitter;
use crate::expand::plan::Plan;
use crate::expand::scope::Scope;
use crate::expand::signature::hidden_function;
use crate::model::RuleId;

/// The plan of the expansion that finds only the first parse, and what it cannot explain.
pub type FirstParse<'p> = (Plan<'p>, Reach<'p>);

/// The hidden items that all rules share.
pub fn items(plan: &Plan<'_>, network: &Network<'_>) -> TokenStream {
    let (private, name, states) = (&plan.private, plan.item("network"), &network.states);
    let leaves = hidden_function(
        plan,
        None,
        &plan.item("leaves"),
        &code!(__state: ::core::primitive::usize),
        &code!(#private::Option<()>),
        &leaves(plan, network, None, &code!(__naur::None)),
    );
    code! {
        static #name: &[#private::network::State] = {
            use #private::network::{Argument, Callee, State};
            &[#(State::#states),*]
        };
        // A pattern's names are used only by the evaluator.
        #[allow(unused_variables, unused_mut)]
        #leaves
    }
}

/// Runs the leaf of `state`, if it belongs to `entry`.
fn leaves(
    plan: &Plan<'_>,
    network: &Network<'_>,
    entry: Option<RuleId>,
    otherwise: &TokenStream,
) -> TokenStream {
    let emitter = Emitter {
        is_leaf: true,
        ..Emitter::new(plan, None)
    };
    let own = network.leaves.iter().filter(|leaf| leaf.entry == entry);
    let arms = own
        .map(|leaf| {
            let (state, scope) = (number(leaf.state), Scope::new(leaf.context, false));
            let body = match &leaf.job {
                Job::Match(expr) => emitter.returned(expr, &scope, false),
                Job::AnySymbol => emitter.token(code!(__naur::any(__c).map(|_| ())), false, &scope),
                Job::Skip(skip) => plan.skip(*skip),
                Job::Layout(step) => layout(step),
                Job::Except(kept, refused) => emitter.guided_exception(kept, refused, &scope),
            };
            // A closure each keeps this function's frame small where nothing is optimised.
            code!(#state => __naur::apply(__c, |__c| #body),)
        })
        .listed();
    code!(match __state { #(#arms)* _ => #otherwise })
}

/// The items of a rule's `Parse`. `setup` gives its environment, all but the guide.
pub fn methods(
    plan: &Plan<'_>,
    network: &Network<'_>,
    first_parse: Option<&FirstParse>,
    id: RuleId,
    setup: &TokenStream,
) -> TokenStream {
    let (cursor, output) = (plan.cursor_type(), plan.output_type(id));
    let (table, shared, environment) = (
        plan.item("network"),
        plan.item("leaves"),
        plan.environment(),
    );
    let leaves = leaves(
        plan,
        network,
        Some(id),
        &code!(#shared(#environment __state)),
    );
    let (call, start) = network.entries[id];
    let scope = Scope::new(plan.contexts.of_entry(&plan.grammar.rules[id]), true);
    let emitter = Emitter {
        entry: Some(id),
        ..Emitter::new(plan, None)
    };
    let evaluator = emitter.closure(call, &scope, true);
    let run = plan.with_skipping(scope.context, code!(__guide.run(__c, #start, #evaluator)));
    let input = plan.input_type();
    let depth_first = first_parse.map(|(plan, unexplained)| {
    let explains = !plan.grammar.skips.iter().chain([call]).any(|expr| unexplained.holds(expr));
    let emitter = Emitter { entry: Some(id), ..Emitter::new(plan, None) };
    let call = emitter.closure(call, &scope, true);
    let call = plan.with_skipping(scope.context, code!(__naur::apply(__c, #call)));
    code! {
        #[inline]
        fn depth_first<__M: __naur::Mode>(&self, __c: &mut #cursor, __goal: __naur::Option<__naur::Goal>) -> __naur::Option<__naur::Option<#output>> {
            #setup
            __naur::on_trail(__c, __goal, #explains, |__c, __guide| #call)
        }
    }
});
    code! {
            #depth_first

        const IS_AMBIGUOUS: ::core::primitive::bool = true;
        fn run<__M: __naur::Mode>(&self, __c: &mut #cursor) -> __naur::Option<#output> {
            __naur::first_parse(__c, self, __naur::None)
        }
        fn run_to<__M: __naur::Mode>(&self, __c: &mut #cursor, __goal: __naur::Goal) -> __naur::Option<#output> {
            __naur::first_parse(__c, self, __naur::Some(__goal))
        }
        fn search<__M: __naur::Mode>(&self, __c: &mut #cursor, __search: &__naur::Search) -> __naur::Option<#output> {
            #setup
            let __leaves = |__c: &mut #cursor, __guide: &__naur::Guide<'_, #input, __M>, __state: ::core::primitive::usize| #leaves;
            let __guide = &__naur::Guide::new(__c, __search, #table, &__leaves);
            #run
        }
    }
}
