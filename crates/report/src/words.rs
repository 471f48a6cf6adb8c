//! Every word of a report. Phrases hold no markup characters, so the page can fill them with markup.

/// A phrase in each language, in the order of [`Language`](crate::Language).
pub(crate) type Phrase = [&'static str; 2];

/// The singular and plural of each unit of time.
pub(crate) const UNITS: [[Phrase; 2]; 7] = [
    [["minute", "分"], ["minutes", "分"]],
    [["hour", "時間"], ["hours", "時間"]],
    [["day", "日"], ["days", "日"]],
    [["working day", "稼働日"], ["working days", "稼働日"]],
    [["week", "週"], ["weeks", "週"]],
    [["month", "か月"], ["months", "か月"]],
    [["year", "年"], ["years", "年"]],
];

macro_rules! phrases {
    ($($name:ident $english:literal $japanese:literal)*) => {
        $(pub(crate) const $name: Phrase = [$english, $japanese];)*
    };
}

// Terms.
phrases! {
    REPORT "Time-cost report" "工期・費用検討書"
    WITH_UNIT "{0} ({1})" "{0}（{1}）"
    LABELLED "{0}: {1}" "{0}：{1}"
    COMMA ", " "、"
    BETWEEN_SENTENCES " " ""
    PROJECT_DURATION "Project duration" "工期"
    NORMAL_DURATION "Normal duration" "標準工期"
    SHORTEST_DURATION "Shortest duration" "最短工期"
    RECOMMENDED "Recommended" "推奨工期"
    LEAST_TOTAL "Least total cost" "最適工期"
    COST "Cost" "費用"
    DIRECT_COST "Direct cost" "直接費"
    INDIRECT_COST "Indirect cost" "間接費"
    TOTAL_COST "Total cost" "総費用"
    EXTRA_COST "Extra cost" "増加費用"
    COST_SLOPE "Cost slope" "費用勾配"
    ID "Id" "記号"
    NAME "Name" "作業名"
    ACTIVITY "Activity" "作業"
    DURATION "Duration" "所要時間"
    NORMAL "Normal" "標準"
    CRASH "Crash" "特急"
    PLANNED "Planned" "計画"
    SAVED "Saved" "短縮"
    START "Start" "最早開始"
    FINISH "Finish" "最早終了"
    LATE_START "Late start" "最遅開始"
    LATE_FINISH "Late finish" "最遅終了"
    START_DATE "Start date" "開始日"
    FINISH_DATE "Finish date" "終了日"
    TOTAL_FLOAT "Total float" "トータルフロート"
    FREE_FLOAT "Free float" "フリーフロート"
    CRITICAL "Critical" "クリティカル"
    CRITICAL_PATH "Critical path" "クリティカルパス"
    SUMMARY "Summary" "概要"
    CURVE "Curve" "費用曲線"
    STEPS "Steps" "短縮手順"
    SCHEDULE "Schedule" "工程表"
    STEP "Step" "手順"
    FROM "From" "短縮前の工期"
    TO "To" "短縮後の工期"
    BEFORE "Duration before" "変更前の所要時間"
    AFTER "Duration after" "変更後の所要時間"
    CHANGE "Change" "変更内容"
    SHORTEN "Shorten" "短縮"
    LENGTHEN "Lengthen" "延長"
    YES "Yes" "○"
    TIME_COST_CURVE "Time-cost curve" "工期・費用曲線"
}

// The recommendation and the notes.
phrases! {
    FINISH_SOONER "Finish in {0}, {1} sooner than normal, for {2} in extra direct cost."
        "工期を標準より{1}短縮して{0}とすることを推奨します。直接費の増加は{2}です。"
    FINISH_IN "Finish in {0}, for {1} in extra direct cost." "工期{0}の計画を推奨します。直接費の増加は{1}です。"
    KEEP_NORMAL "Keep the normal duration of {0}, at a direct cost of {1}."
        "標準工期の{0}を推奨します。直接費は{1}です。"
    TOTAL_BELOW "The total cost is {0}, which is {1} less than at the normal duration."
        "総費用は{0}で、標準工期より{1}少なくなります。"
    TOTAL_ABOVE "The total cost is {0}, which is {1} more than at the normal duration."
        "総費用は{0}で、標準工期より{1}多くなります。"
    TOTAL_IS "The total cost is {0}." "総費用は{0}です。"
    IS_BEST "No other duration costs less." "これが総費用最小の最適工期です。"
    IS_CHEAPEST "This is the cheapest way to finish in that time." "これがこの工期で最も安い計画です。"
    BEST_ELSEWHERE "The least total cost, {0}, is at {1}." "総費用が最小になる最適工期は{1}で、{0}です。"
    TIED "The total cost is the same at {0}." "{0}でも総費用は同じです。"
    RANGE "{0} to {1}" "{0}〜{1}"
    CANNOT_SHORTEN "The project cannot be shortened." "この工期は短縮できません。"
    CAN_SHORTEN "The shortest duration is {0}, for {1} in extra direct cost."
        "最短工期は{0}で、直接費の増加は{1}です。"
    PER "{0} per {1}" "1{1}あたり{0}"
    OVERHEAD "Overhead" "現場経費"
    FIXED_OVERHEAD "Fixed overhead" "固定経費"
    PENALTY "Penalty after {0}" "{0}を超えた場合の違約金"
    BONUS "Bonus before {0}" "{0}より早い場合の報奨金"
    LOWER_BOUND "These costs are a lower bound: cost points that were not convex were replaced by their lower hull ({0})."
        "費用は下限値です。凸でない費用の点を下側凸包で置き換えています（{0}）。"
    LOCKED "Some durations are locked, and what that costs counts as extra cost ({0})."
        "所要時間を固定した作業があり、その費用は増加費用に含まれます（{0}）。"
    NOT_PROVEN "Optimality is not proven: a cheaper plan may exist."
        "最適性は証明されていません。より安い計画が存在する可能性があります。"
    APPROXIMATE "Dates marked ≈ are approximate: they count working days on one calendar only. The dates of the recommended plan are exact."
        "≈ の付いた日付は、単一のカレンダーの稼働日から求めた概算です。推奨工期の日付は正確です。"
    MORE_NOTES "Further notes: {0}" "その他の注記：{0}件"
    AND_MORE "{0} and {1} more" "{0} ほか{1}件"
    STEPS_LEFT_OUT "The last {0} steps are left out, to keep this sheet usable. timecost curve lists them all."
        "シートが大きくなりすぎるため、最後の{0}手順は省略しています。すべての手順は timecost curve で出力できます。"
}

// The page.
phrases! {
    DEADLINE "Deadline" "目標工期"
    AT_DEADLINE "At this deadline" "この工期の場合"
    SOONER_THAN_NORMAL "{0} sooner than normal" "標準工期より{0}短縮"
    AGAINST_RECOMMENDED "Against the recommendation" "推奨工期との差"
    PRICE_OF "To save {0} more" "さらに{0}短縮すると"
    PRICE_OF_NEXT "To finish in {0}" "工期を{0}にすると"
    AT_SHORTEST "This is the shortest duration: no more time can be bought." "最短工期です。これ以上は短縮できません。"
    CURVE_HELP "Each cost has its own scale." "縦軸の目盛は費用ごとに異なります。"
    CONTROL_HELP "Click the curve or drag the slider; Page Up and Page Down jump between breakpoints."
        "曲線のクリックかスライダーで工期を変更できます。Page Up・Page Down キーで折れ点へ移動します。"
    SOME_STOPS "To keep this page small, the slider stops at {0} plans only."
        "ページを小さく保つため、スライダーは{0}件の計画にのみ止まります。"
    NO_SCRIPT "Scripts are off, so this page shows the recommended plan only."
        "スクリプトが無効のため、推奨工期の計画のみを表示しています。"
    RESET "Back to recommended" "推奨工期に戻す"
    SEARCH "Search activities" "作業を検索"
    TO_SHORTEN "Activities to shorten" "短縮する作業"
    FOR_DURATION "for {0}" "工期 {0}"
    TIMES_IN "Times are in {0}." "時間の単位は{0}です。"
    NONE_SHORTENED "Every activity keeps its normal duration." "すべての作業を標準の所要時間で行います。"
    NONE_MATCH "No activity here matches the search." "該当する作業はありません。"
    SHOWING "Showing {0} of {1}." "{1}件中{0}件を表示しています。"
    COSTLIEST "They are those of greatest extra cost, in order of start." "増加費用の大きい作業を開始順に並べています。"
    ONLY_NOTABLE "Of the project’s {0} activities, only those that are critical or changed are listed. The search finds any other, and the workbook lists them all."
        "全{0}作業のうち、クリティカルな作業と変更のある作業のみを表示しています。その他の作業は検索するか、Excel 形式の出力をご覧ください。"
    MORE "Show more" "さらに表示"
    TOTAL_FLOAT_COLUMN "Total float" "トータル\u{200b}フロート"
    FREE_FLOAT_COLUMN "Free float" "フリー\u{200b}フロート"
    HAS_FLOAT "Has float" "余裕のある作業"
    NORMAL_SCHEDULE "Normal schedule" "標準工程"
    SHORTEN_NEXT "Shorten next" "次に短縮"
    LENGTHEN_NEXT "Lengthen next" "次に延長"
    LENGTHENED "Lengthened again" "短縮を戻した作業"
    IS_LOCKED "Locked" "固定"
    NETWORK "Network diagram" "ネットワーク工程表"
    DUMMY "Dummy" "ダミー"
    CUT_HELP "The activities marked ▼ and ▲ are the current cut: changing them together is the cheapest way to save more time. 9 → 7 is an activity shortened from 9 to 7."
        "▼と▲の作業が現在のカットで、これらを同時に変更するのが最も安い短縮方法です。「9 → 7」は所要時間を9から7に短縮したことを表します。"
    TOO_LARGE "The whole network is too large to draw. Shown here are the activities of the current cut, or those that the search finds, between their predecessors and successors."
        "ネットワークが大きいため全体図は省略し、現在のカット（検索中は該当する作業）を先行作業・後続作業とともに表示しています。"
    PREDECESSORS "Predecessors" "先行作業"
    SUCCESSORS "Successors" "後続作業"
    BREAKPOINTS "Breakpoints" "短縮手順"
    SOME_BREAKPOINTS "Showing the {0} of {1} breakpoints around the recommendation. The workbook lists them all."
        "{1}点のうち推奨工期の前後の{0}点を表示しています。すべての点は Excel 形式の出力に含まれます。"
    MADE_BY "Made with timecost {0}" "timecost {0} で作成"
}
