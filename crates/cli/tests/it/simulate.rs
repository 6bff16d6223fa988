//! `liftcode simulate`.

use serde_json::{Value, json};

use crate::support::{Sandbox, check};

/// Near the sweep's threshold, so that the counts depend on which trials ran.
const EXPERIMENT: &str = "simulate -q 16 -d 11 --errors 30,78..86:4 --method sweep,unique,correct \
                          --trials 20 --seed 5";

fn rows(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    let report = sandbox.run(&format!("{arguments} --json")).exits(0).json();
    let mut rows = report["rows"].as_array().unwrap().clone();
    for row in &mut rows {
        let seconds = row.as_object_mut().unwrap().remove("median_seconds").unwrap();
        assert!(seconds.as_f64().unwrap() > 0.0);
    }
    rows
}

fn column(rows: &[Value], key: &str) -> Value {
    rows.iter().map(|row| row[key].clone()).collect()
}

fn write_shards(sandbox: &Sandbox, experiment: &str, count: u32) {
    for index in 1..=count {
        sandbox.run(&format!("{experiment} --shard {index}/{count} -o {index}.json")).exits(0);
    }
}

#[test]
fn each_method_succeeds_exactly_up_to_its_radius() {
    let sandbox = Sandbox::new();
    let run = "simulate -q 16 -d 8 --errors 0,59,60,62,70 --trials 3";
    let list = rows(&sandbox, run);
    assert_eq!(column(&list, "errors"), json!([0, 59, 60, 62, 70]));
    assert_eq!(column(&list, "trials"), json!([3, 3, 3, 3, 3]));
    assert_eq!(column(&list, "successes"), json!([3, 3, 3, 3, 0]));
    assert_eq!(column(&list, "radius"), json!([0, 59, 60, 62, 59]));
    let capped = rows(&sandbox, &format!("{run} --max-radius 60"));
    assert_eq!(column(&capped, "successes"), json!([3, 3, 3, 0, 0]));
    let others = rows(&sandbox, &format!("{run} --method unique,sweep"));
    assert_eq!(column(&others, "successes"), json!([3, 3, 0, 0, 0, 3, 3, 3, 3, 3]));
}

#[test]
fn reed_solomon_codes_on_given_points_with_erasures() {
    let sandbox = Sandbox::new();
    sandbox.write("points", (0..22).map(|x| format!("{} ", x * 7 % 31)).collect::<String>());
    let run = "simulate -q 31 -d 3 -m 1 --points points --erasures 2 --errors 8,9,13 --trials 4";
    let rows = rows(&sandbox, &format!("{run} --method unique,list"));
    assert_eq!(column(&rows, "successes"), json!([4, 0, 0, 4, 4, 0]));
}

#[test]
fn errors_toward_another_codeword_end_in_wrong_answers() {
    let sandbox = Sandbox::new();
    let run = "simulate -q 16 -d 8 --errors 20,120 --trials 4 --method unique,sweep --seed 1";
    let toward = rows(&sandbox, &format!("{run} --pattern toward"));
    assert_eq!(column(&toward, "wrong"), json!([0, 4, 0, 4]));
    for pattern in ["burst", "lines"] {
        let rows = rows(&sandbox, &format!("{run} --pattern {pattern}"));
        assert_eq!(
            [&rows[0]["successes"], &rows[1]["successes"], &rows[2]["successes"]],
            [4, 0, 4]
        );
    }
}

#[test]
fn local_methods_report_their_queries() {
    let run = "simulate -q 16 -d 3 -m 3 --errors 0,200,3800 --trials 2 --seed 2 --radius 0.1 \
               --method correct,local-list,test";
    let rows = rows(&Sandbox::new(), &format!("{run} --close 0.1 --far 0.4"));
    assert_eq!(column(&rows, "successes"), json!([2, 2, 0, 2, 2, 0, 2, 2, 0]));
    assert!(rows.iter().all(|row| row["mean_queries"].as_f64().unwrap() >= 15.0));
    assert!(rows[0]["mean_queries"].as_f64().unwrap() < 1000.0);
}

#[test]
fn a_trial_depends_only_on_the_seed_and_its_number() {
    let sandbox = Sandbox::new();
    let whole = rows(&sandbox, &format!("{EXPERIMENT} --threads 1"));
    assert!((1..20).contains(&whole[2]["successes"].as_u64().unwrap()), "{}", whole[2]);
    assert_eq!(rows(&sandbox, &format!("{EXPERIMENT} --threads 3")), whole);
    assert_ne!(rows(&sandbox, &EXPERIMENT.replace("--seed 5", "--seed 6")), whole);
    let alone = "simulate -q 16 -d 11 --errors 82 --trials 20 --seed 5 --method correct,sweep";
    assert_eq!(rows(&sandbox, alone), [whole[10].clone(), whole[2].clone()]);
}

#[test]
fn merged_shards_give_exactly_the_whole_run() {
    let sandbox = Sandbox::new();
    write_shards(&sandbox, EXPERIMENT, 3);
    let merge = "simulate --merge 3.json 1.json 2.json";
    assert_eq!(
        rows(&sandbox, &format!("{merge} --plot merged.svg")),
        rows(&sandbox, &format!("{EXPERIMENT} --plot whole.svg"))
    );
    assert_eq!(sandbox.read("merged.svg"), sandbox.read("whole.svg"));

    let fewer_trials_than_shards = EXPERIMENT.replace("--trials 20", "--trials 2");
    write_shards(&sandbox, &fewer_trials_than_shards, 3);
    assert_eq!(rows(&sandbox, merge), rows(&sandbox, &fewer_trials_than_shards));
}

#[test]
fn a_merge_takes_each_shard_of_one_experiment_once() {
    let sandbox = Sandbox::new();
    let run = "simulate -q 8 -d 4 --errors 3 --trials 6 --seed 1";
    write_shards(&sandbox, run, 3);
    let merge = |files: &str| sandbox.run(&format!("simulate --merge {files}"));
    let with_second = |arguments: String| {
        sandbox.run(&format!("{arguments} -o other.json")).exits(0);
        merge("1.json other.json 3.json")
    };
    let mut runs = vec![merge("2.json"), merge("1.json 2.json 3.json 2.json")];
    for (from, to) in [("seed 1", "seed 2"), ("-d 4", "-d 3"), ("3 --", "3,4 --"), ("s 6", "s 9")] {
        runs.push(with_second(format!("{} --shard 2/3", run.replace(from, to))));
    }
    for option in ["--modulus 0xd", "--pattern burst", "--method sweep", "--erasures 1"] {
        runs.push(with_second(format!("{run} {option} --shard 2/3")));
    }
    runs.push(with_second(format!("{run} --shard 2/4")));
    check("simulate_merge_refusals", &runs);

    with_second(format!("{run} --json")).refuses("other.json: not a complete output");
    let second = String::from_utf8(sandbox.read("2.json")).unwrap();
    sandbox.write("2.json", &second[..second.len() / 2]);
    merge("1.json 2.json 3.json").refuses("2.json: not a complete output");
    sandbox.write("2.json", second.replace("\"successes\":2", "\"successes\":3"));
    merge("1.json 2.json 3.json").refuses("do not fit");
    merge("1.json -o 1.json").refuses("1.json");
}

#[test]
fn shards_on_different_points_do_not_merge() {
    let sandbox = Sandbox::new();
    for (index, points) in [(1, "0 1 2 3 4"), (2, "0 1 2 3 5")] {
        sandbox.write("points", points);
        let run = "simulate -q 7 -d 1 -m 1 --points points --errors 1 --seed 1";
        sandbox.run(&format!("{run} --shard {index}/2 -o {index}.json")).exits(0);
    }
    sandbox.run("simulate --merge 1.json 2.json").refuses("points_hash");
}

#[test]
fn csv_and_text_hold_the_rows_of_the_json() {
    let sandbox = Sandbox::new();
    write_shards(&sandbox, EXPERIMENT, 1);
    let output = |form: &str| sandbox.run(&format!("simulate --merge 1.json {form}")).exits(0);
    let (report, csv, text) = (output("--json").json(), output("--csv").text(), output("").text());
    let rows = report["rows"].as_array().unwrap();
    let lines: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((lines.len(), lines[0].len()), (rows.len() + 1, rows[0].as_object().unwrap().len()));
    for ((row, cells), line) in rows.iter().zip(&lines[1..]).zip(text.lines().skip(4)) {
        for (&key, cell) in lines[0].iter().zip(cells) {
            match &row[key] {
                Value::Number(number) => {
                    assert!((cell.parse::<f64>().unwrap() - number.as_f64().unwrap()).abs() < 1e-12)
                }
                other => assert_eq!(other.as_str().unwrap_or(""), *cell),
            }
        }
        assert!(line.starts_with(cells[0]) && line.contains(&format!(" {}/20 ", row["successes"])));
    }
}

#[test]
fn the_plot_marks_the_three_radii() {
    let sandbox = Sandbox::new();
    let run = "simulate -q 16 -d 8 --errors 50,62,150 --trials 2 --seed 1 --method list,sweep";
    sandbox.run(&format!("{run} --plot plot.svg")).exits(0);
    let svg = String::from_utf8(sandbox.read("plot.svg")).unwrap();
    for label in [
        "half the distance: 59 errors<",
        "the paper's radius: 53 errors<",
        "our list radius: 69 errors<",
    ] {
        assert!(svg.contains(label), "no {label:?} in {svg}");
    }
    assert_eq!([svg.matches("<polyline").count(), svg.matches("<circle").count()], [2, 6]);

    sandbox.run("simulate -q 2 -d 1 --errors 0 --trials 1 --plot plot.svg").exits(0);
    let svg = String::from_utf8(sandbox.read("plot.svg")).unwrap();
    assert!(!svg.contains("NaN") && !svg.contains("inf") && svg.ends_with("</svg>\n"));
}

#[test]
fn bad_usage_is_refused() {
    let sandbox = Sandbox::new();
    let cases = [
        ("--errors 257", "together they may be 256"),
        ("--errors 9 --trials 0", "at least 1"),
        ("--errors 9 --trials 2^60", "memory budget"),
        ("--errors 9 --erasures 200", "at most 119 erasures"),
        ("--errors 9 --shard 1/2", "needs --seed"),
        ("--errors 9 --seed 1 --shard 0/2", "from 1 to N"),
        ("--errors 9 --seed 1 --shard 1/2 --csv", "cannot be used with"),
        ("--errors 9 --csv --json", "give one"),
        ("--errors 9 --plot plot.png", "should end in .svg"),
        ("--errors 9 --plot nowhere/plot.svg", "no directory"),
        ("--errors 9 --radius 0.1", "is for --method correct or local-list"),
        ("--errors 9 --method local-list", "needs --radius"),
        ("--errors 9 --method correct -m 1", "needs -m 2"),
        ("--errors 9 -m 15", "memory budget"),
        ("--merge 1.json", "cannot be used with"),
        ("", "--errors"),
    ];
    for (options, cause) in cases {
        sandbox.run(&format!("simulate -q 16 -d 8 {options}")).refuses(cause);
    }
}
