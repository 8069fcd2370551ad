# Every word that the chat line knows, under what it means. `signals` in a rules file adds to it.
# Commas part the phrases. (a|b) is either word, and (a|) may be left out. The longest phrase wins.

# What a company is doing

quarters: >
  quarters, (in|at) (their|its|) (quarters|qtrs|qrts|qts), qtrs, qrts, iq, aiq, inq,
  (available|avail|in service) (in|at) (quarters|qtrs|station|base), back (in|at) (quarters|qtrs),
  (in|at) (the|) (house|station|firehouse|hall|barn), at base, in house, on station, housed,
  (returned|made it back) to (the|) (quarters|station|base|house|hall), backed in, 10-9,
  closed (at|in) (home|) (station|base), (at|in|on) home station, booked in, in the bay, qtr,
  back at the ranch, (back|) in the (firehall|fire hall|fire station|fire house), parked up, base
available: >
  available, avail, availible, avl, av, in (service|svc|serv|srv), inservice, insvc, i/s, ready,
  free, freed (up|), 10-8, (return|returns|returned|restored|back) to (service|duty),
  back (in|into) (service|svc|serv|business|action|play), back (up|online|on line|on duty),
  (back|) on the run, up and running, good to go, ready to (go|roll), operational, online,
  (re|)staffed, (re|)manned, (re|)crewed, fully (staffed|crewed|manned), all set, serviceable,
  restored, reinstated, can take (calls|runs|a call|a run),
  (has|have|got) (a|a full|its|their) (crew|driver) (again|back|now), serviced and ready,
  ready for (calls|runs|the next one|duty|service), (has|have) a crew, at your disposal,
  fit for (duty|service), put back together,
  back (with us|in the game|in the system|on the road|on call), (both|is|are|all) (back|) up,
  been (good|fine|ok|okay), put (it|them|em) back (in|), usable (again|), dried out,
  back on the air and available, back among the living, full (crew|strength) again,
  (taking|answering|accepting) (calls|runs) again, roadworthy, (alive|healthy|whole|live) again,
  right as rain, good as new, squared away, fighting fit, in (working|running) order, mission ready,
  response ready, raring to go, (resumed|resuming) (service|duty|duties), on the run again,
  (show|mark|put) (them|em) (up|in service|available), in (commission|svce|sv|srvc),
  back on the (board|list|street|go), (made|) up and available, (good|running|up|rolling) again,
  back in the (saddle|fight|lineup), back in (rotation|order), back to (normal|strength),
  back (to|at) full strength, up to (full|) strength,
  (ready|good|free|open|okay|ok|fit) for (work|business|assignment|assignments|another|shouts|jobs),
  (ready|good|free|open|okay|ok|fit) for the next, (ready|good|free|open|okay|ok|fit) for a run,
  (good|free|open|okay|ok|fit) for (calls|runs), (have we|we have|have i|i have) (got|) in hand
mended: >
  fixed, repaired, sorted, resolved, (re|)fuel(l|)ed (up|), restocked, replaced and tested,
  all good, mended, patched up, working again, replenished, refilled, all better,
  (passed|passes) (its|the|their|) (test|inspection|pump test), jump started,
  (got|have) it (started|running|going|fixed), thawed (out|), topped (off|up),
  (signed|checked) off by the (shop|mechanic), unstuck
responding: >
  respond(ing|s|ed|), resp, rsp, enroute, enrt, enr, e/r, on (the|its|their) way, dispatched,
  assigned, turn(ing|ed|s) out, rolling, mobile, mobili(s|z)ed, proceeding, toned out, out the door,
  attending, inbound, diverted, redirected, rerouted, reassigned, respg, enrte, en rte, otw,
  making (their|its) way, rolled, underway, paged (out|), toned, ordered on, running hot,
  lights and sirens, (on|is on) the (road|move) to, turned out to, mobile to scene,
  (toned|tapped|banged|knocked) out (to|for), taking (it|that|the box) in, responding in,
  (en|in|on) route
working: >
  work(ing|s|), wkg, wrkg, at work, operating, (on|at) (the|) scene, onscene, on (location|site),
  10-84, 10-97, in attendance, (going|went|gone) to work, staged, staging, overhauling, mopping up,
  damping down, investigating, engaged, in action, (has|have|assumed|assuming) command, wrk, onscn,
  on scn, in att, laying (in|a line), stretching, stretched a line, pumping, flowing water,
  on air packs, got to work, deployed, hard at it, still at it, (on|at) the fireground,
  (pulled|rolled) up on scene, (doing|on) (overhaul|salvage|searches|ventilation|water supply),
  (making|made) (entry|an attack|a push), hitting hot spots, wetting down, turning over,
  dealing (with it|), (to|) damp down, handling (it|that), (has|have) it handled, 10-99
returning: >
  returning, rtng, rtn, returning to (the|) (quarters|qtrs|station|base|house|hall),
  on (the|its|their) way back, (heading|headed|coming|going|driving|starting) back, heading in,
  (taking|take|takes|took) up, (picking|packing|picked|packed) up, making up and returning,
  (back|available|avail|in service) (on|by) (the|) (air|radio), on the air, aor, aoa, aov,
  mobile (and|&|) available, mobile to (home|) (station|base), wrapping up, rtq, rtb, rts,
  returning (in service|available), (come|coming|came|booked|booking|got|getting) away,
  rolling (up|) hose, breaking down lines, making up, on the way in,
  heading for the (barn|house|hall),
  (headed|heading|going|rolling|driving|on the way|on their way|en route|enroute) back to (the|) (barn|house|station|quarters|hall|base),
  homeward bound, (clear|clr) and returning, (pulling|pulled) (away|off scene),
  (left|leaving|cleared) the fireground, (picking|packing) up hose,
  (picking|packing|rolling) up lines, (picking|packing|rolling) up their (hose|lines|gear),
  (released|clear|available) and mobile
release: >
  releas(e|es|ed|ing), let go, loose, cut free, sprung, demob(ed|ilized|ilised|), discharged,
  not (needed|required), no longer (needed|required), rel, rls, rlsd, relsd, dismissed, surplus,
  (dont|do not|no longer) need, not needed (any more|anymore), turn(ed|) back from, kick(ed|) loose,
  freeing up, giv(e|es|ing) (back|up), gave back, free up,
  (cut|cutting|turn|turned|turning|set|kick|kicking|let|letting) (them|em) (loose|go|free),
  (can|may) (take up|pick up|pack up|clear|be released), sent packing, demobili(s|z)(e|ing),
  no (further|more) use for, off the hook
clear: >
  clear(ed|s|ing|), clr, done, finished, complete(d|), wrapped up, (leaving|left) (the|) scene,
  cleard, clrd, all done, through there
leave: >
  leaving, left, departed, departing, off, out of, away from, pulled off, pulling out, taken off,
  leaves, remove(d|), removing, up from
out_of_service: >
  out of (service|svc|serv|srv|commission|action), oos, ooc,
  off (service|duty|line|the run|the road), offline, otr, unavailable, unavail, unavl, 10-7,
  disabled, (broken|broke) down, sidelined, (brown|browned|blacked) out, brownout, unstaffed,
  unmanned, uncrewed, destaffed, done for the (day|night|tour|shift), off the board, red tagged,
  grounded, dead in the water, out of the (area|city|district|county), oo service, o/o/s, n/a, u/s,
  non operational, inoperable, inop, immobilised, immobilized, benched,
  parked for the (day|night|tour|shift), laid up, stood off, off watch,
  not (going|rolling) anywhere, out of the (game|picture|rotation), wrecked, totaled, totalled,
  conked out, packed in, died, gone down, tagged out, deadlined, (taken|pulled) from service,
  (is|are) (toast|kaput|broken|dead|busted|cooked|knackered|shot), on the hook,
  (cant|cannot|unable to) respond,
  (cant|cannot|wont|unable to) (take|answer|run|make) (calls|runs|a call|anything),
  (stalled|stuck) in (flood|floodwater|the mud|the snow|a ditch|a drift),
  (put|putting|mark|marking|show|count|take|taking|took|pull|pulled) (them|em) (out|down),
  out of (the mix|play|the lineup|the running|business), off the (air|list|grid|track|system),
  (taken|take|pulled) off line, (down|out) for the count, hors de combat, no go for (calls|runs),
  non available, vor, unable to turn out, (shut|closed) down for the (night|day|tour|shift),
  mothballed, sin binned, put out of (service|action), out of (use|order|srvc|svce),
  (cant|cannot|wont) turn out, (cant|cannot|wont) take (jobs|shouts),
  (cant|cannot|wont) take any (calls|runs), unable to take (jobs|shouts),
  unable to take any (calls|runs), (stuck|stalled) in a (snowbank|snowdrift|snow|mud|sand),
  (stuck|stalled|bogged) in (a|the|) snow bank, (stuck|stalled|bogged) in (a|the|) high water,
  (stuck|stalled) in the (snowbank|snowdrift|ditch|sand),
  (stuck|stalled) in (snowbank|snowdrift|snow|mud|ditch|sand),
  bogged (down|) in (a|the|) (snowbank|snowdrift|snow|mud|ditch|sand),
  bogged down in (a|the|) snow bank, bogged down in (a|the|) high water,
  hung up in (a|the|) (snowbank|snowdrift|snow|mud|ditch|sand), hung up in (a|the|) snow bank,
  hung up in (a|the|) high water, r&r, r and r, r & r
busy: >
  busy, tied up, committed, occupied, detained, (at|on|working) a (serious|big|working|) (fire|job),
  at fire, (go|goes) to a fire, (catch|catches|caught) a (fire|job|worker), stuck there,
  unable to clear, in for the long haul, heavily committed, fully committed,
  (tied|hung|jammed|wrapped|caught) up (on|at|with), up to their (necks|ears|eyes),
  (has|have) their hands full, pinned down, buried, swamped
out: out, down, lose, loses, lost, losing, gone
back: back, returned, frees up
arrived: >
  arriv(ed|es|al|ing|e), arr, arrvd, got there, made it, in (place|position), pulled (in|up),
  landed, (has|have) reached, reached, on post, has landed, showed up, turned up, just got in,
  (got|gotten) (in|to), is over there, (checked|settled|rolled|rolling) in
either: os, o/s
delayed: delayed (response|turnout|), on a delay, slow (response|turnout)

# Why it is away. An absence or a run says so even with no status beside it.

absence: >
  mechanical, mech, maintenance, maint, repair(s|), servicing, training, drill(s|ing|), medicals,
  (drill|training) (tower|ground|grounds|center|centre|school), academy, the rock, exercise, class,
  (re|)fuel(ing|ling|), diesel, decon(tamination|), physicals, (work|)shop(s|), garage, fleet,
  mechanic(s|), flat, flat (tire|tyre), puncture, blowout, breakdown, defect(s|ive|), towed, tow,
  (short|under) (staffed|handed|manned), shorthanded, understaffed, staffing, manpower, crewing,
  (cross|jump) (staffing|staffed|crewing|crewed|manning),
  (short|down) (a|one) (man|member|firefighter),
  no (crew|driver|staff|staffing|manpower|officer|chauffeur|engineer|operator|brakes|oic),
  (cant|couldnt|cannot|unable to) (get|find|raise|muster) (a|) (crew|driver), no turnout,
  failed to (turn out|crew), (insufficient|not enough) (crew|staff|staffing|riders|manpower),
  (pump|hose|ladder|aerial) test(s|ing|),
  (wont|will not|doesnt|didnt|cant) (start|engage|run|pump|raise|extend|retract|prime|crank|shift),
  dead batter(y|ies), (on|for) a detail, detailed, parade, funeral, inspection(s|), restock(ing|),
  (changing|change|switching|swapping) over, changeover, pub ed, (school|station) visit, pm service,
  (pump|engine|ladder|aerial|brake) (trouble|problem|problems|failure|issue|issues|fault),
  (crew|rider|staffing) (deficiency|shortage|shortfall), deficiency,
  (being|getting) (serviced|repaired|fixed|towed|fuel|gas|tires|tyres), mot, defected, fitter(s|),
  engineers, trng, trg, drll, mtc, mx, recert(ification|), live burn, burn building, smokehouse,
  refresher, seminar, course, lecture, demo, demonstration, open (house|day), fire prevention,
  community (event|visit), (hydrant|building) (inspection|testing|checks), bi, bisp, mud,
  preplan(s|ning|), gear (exchange|swap), (changing|change) (a|the) (wheel|tire|tyre),
  (air|bottle|cylinder) (refill|fill), repack(ing|), reload(ing|), re rack(ing|), cleaning up,
  showers, debrief(ing|), drug test(ing|),
  (rider|member|firefighter|driver|officer) (went|gone|is|off) (sick|home sick|injured),
  (rode|riding|running) short, wash rack, fit test(s|ing), new (tires|tyres),
  clean(ing|) (their|all their|up their) gear, backed into,
  (got|been|was|were|involved) in(to|) (a|an) (accident|crash|wreck|collision|fender bender),
  had (a|an) (accident|crash|wreck|collision|fender bender|prang),
  (cant|cannot|wont|unable to) roll,
  (wont|will not|doesnt|cant) (bed|stow|turn over|draft|steer|stop|rotate|charge|hold (air|pressure|water)),
  oil change, (annual|yearly) (service|test|testing|physical|physicals|inspection),
  (pump|aerial|ladder|brake|safety|dot) (cert|certification|check|checks|service|job|work),
  warranty work, radio (shop|repair|install), body shop, tire shop, dealer, fuel(ing|ling|) up,
  gross decon, (critical incident|stress) debrief(ing|), cism, peer support, company school,
  multi unit drill, evolutions, recruit class, cpr class,
  (one|a|two) (man|men|rider|riders|guy|guys|member|members) (short|down|light),
  short (a|one|two) (guy|guys|rider|riders|driver|officer|body|bodies|men),
  below minimum (staffing|manning|crewing|),
  (waiting|wait) (on|for) (a|the|) (tow|mechanic|wrecker|part|parts|fitter|driver|relief driver),
  no (volunteers|riders|pump operator|lieutenant|captain), public (education|relations),
  pr (event|detail), (home|fire) safety (visit|visits|talk), hydrant (detail|duty|flushing),
  flow test(s|ing|),
  (swapping|switching|changing|moving) (into|to|over to) (a|the) (spare|reserve) (rig|),
  (swapping|switching|changing) rigs, uniform fitting, wellness, workshop visit,
  (wrecker|tow truck|mechanic|fitter|tow) (is|) (on the way|on its way|en route|enroute|coming|called|requested),
  (ems|driver) training, getting (diesel|water|foam), taking on (fuel|diesel|gas|water|foam),
  topping (off|up) (fuel|diesel|gas|water|foam), (washing|scrubbing|hanging|testing) hose,
  (education|edu|career) day, no (pump|pressure|aerial|power steering)
run: >
  (on|to|at|for|has|got|caught|took|taking|running) (a|an|another) (call|run|shout), on run,
  medical (call|run|aid|emergency|), med (call|run), ems (call|run|), cardiac (arrest|), cpr,
  overdose, chest pain(s|), (sick|injured) person, seizure, stroke, cfr (run|), mva, mvc, rtc, rta,
  (car|vehicle|traffic|auto) (accident|crash|collision), accident, crash, wreck, collision,
  rollover, (car|vehicle|auto|rubbish|trash|dumpster|bin|skip|grass|brush|outside) fire,
  (automatic|fire|smoke|co|carbon monoxide) (alarm|detector) (activation|sounding|call),
  (automatic|) fire alarm, fender bender, spill, wash(| )down, smoke (condition|scare),
  alarms ringing, (car|vehicle|dumpster) going, flooding, manhole, transformer, afa,
  alarm (bells|activation), co (alarm|call|detector), (gas|water) leak,
  (odor|odour|smell) of (gas|smoke), (gas|smoke) (odor|odour|investigation), lockout,
  (stuck|) elevator (rescue|), lift (rescue|release), transport(ing|), hospital, special service,
  food on the stove, run, shout, ems, med,
  (picked up|picking up|pulled|grabbed|landed|drew|on) (a|an|another) (shout|run|call|alarm),
  assist(ing|) (ambulance|ems|police|pd|the ambulance|the police|medics|the medics),
  (gaining|gain|forced) entry, effecting entry, co responding, first responder (call|),
  fall (victim|patient), diabetic, unconscious, unresponsive, (heart|asthma) attack, od, shooting,
  stabbing, assault, (tree|trees|pole|lines|line) down, downed (tree|wire|wires|line),
  (fuel|oil) spill, (water|smoke) (problem|condition), (gas|co) (call|run|emergency),
  smoke in the area, burn complaint, (illegal|open|controlled) burn(ing|), cat in a tree,
  ring removal, alarm (sounding|investigation|drop), small fire, ers, class 3, pi accident,
  good intent call, investigation, (mulch|fence|hedge|pole|tire|field|leaf) fire, lock out,
  putting out a, went on (one|a run|a call), left (for|on) a (run|call),
  (storm|weather|medical|ems|service) (calls|runs|call|run), on (calls|runs),
  flooded (basement|cellar|road), pump(ing|) out, (bells|smells) and (bells|smells),
  (elevator|lift) (job|call|emergency),
  (person|people|man|woman|kid|child) (stuck|shut|locked) in (a|an|the) (lift|elevator|car),
  stomach pain, back pain, diff breather, breathing (problem|problems|difficulty), choking,
  childbirth, maternity, allergic reaction, syncope, bleeding, (welfare|wellness|well being) check,
  (citizen|invalid|patient|police|resident) assist, (pedestrian|ped|cyclist) struck,
  (motor vehicle|motorcycle|bike|road traffic) (accident|crash|collision), water flow alarm,
  pull station alarm, smoke detector, (burst|broken) (pipe|main|water main), water main break,
  power (line|lines) down,
  (truck|bus|van|lorry|motorcycle|garbage|refuse|wheelie bin|trash can|dryer|oven|stove|grill|cooking|tree|transformer|manhole|track|nuisance) fire,
  bonfire, burnt (food|toast), (odor|odour|smell) (call|of burning|investigation), gas (smell|main),
  lz, landing zone, (minor|routine|quick|little|nothing) (call|run|job), (on|service|fall) call,
  (lift|ems|public|medical|cfr|med|aid) assist, (difficulty|trouble) breathing,
  (automatic|ems|medical|cfr|med|aid|waterflow|sprinkler|smoke|commercial|residential|still|nuisance) alarm,
  (animal|cat|dog|horse|duck|deer) rescue, (wires|person|woman) down,
  (ems|medical|cfr|med|aid) (job|jobs|response|box), (arcing|sparking|live) (wires|wire),
  (arcing|sparking|live|downed) (power|) lines, (cat|dog|horse|duck|deer|animal) stuck,
  out on (a|an|another) (call|run|medical|shout),
  (handling|answering|chasing|working) (a|an|another) (call|shout|run),
  (handling|answering|chasing|working|running) (a|an|another) medical,
  taking in (a|an|another) (call|run|medical|shout),
  10-(21|22|23|24|25|26|31|32|33|34|35|36|37|38|40), a fall, picked up a medical, a lock in
long_run: >
  entrapment, extrication, pin job, persons trapped, hazmat, (water|trench|rope|technical) rescue,
  collapse, fire watch, watch line, rehab, strike team, wildfire, task force,
  (multi|multiple) (car|vehicle) (pileup|accident|crash|wreck), pileup,
  (ice|swift water|swiftwater|high angle|confined space|cliff) rescue, search and rescue,
  derailment, mci, mass casualty, woods fire, forest fire, chemical (spill|leak|incident),
  (building|wall|roof|scaffold|trench) collapse, (train|plane|bus) (crash|wreck),
  (bomb|suspicious package) (threat|scare|standby), (river|boat|flood|mud) rescue, jaws job,
  (missing person|lost hiker) search, (tanker|truck) rollover, (police|swat) standoff,
  (vegetation|heath|moor|wildland) fire
aid: mutual aid, automatic aid, auto aid, m/a, over the border, out of (town|county)

# Fires

working_fire: >
  working (structure|house|building|) fire, worker, allhands, 10-75, 7-5,
  all hands (working|operating), wf, wsf, confirmed (structure|) fire, persons reported,
  fully involved, well alight, a/h, wkg fire, wrkg fire, going good, (well|heavily) involved,
  ripping, confirmed working fire, signal 7-5, (its|got|have) a (worker|real one|good job),
  (confirmed|real|legit|good) (worker|working job), (fully|totally) (engulfed|alight), engulfed,
  going to work with all hands, (everybody|everyone|all companies) going to work,
  working (alarm|assignment|residential|commercial|apartment fire|attic fire|basement fire|kitchen fire),
  wkg job, working (job|incident), (using|) all hands,
  (transmit|transmitting|transmitted|gave|giving|give) (the|a) 75
"2": 2-2
"3": 3-3
"4": 4-4
"5": 5-5
close: >
  clos(e|ed|es|ing), clos(e|ed|ing) (it|) (out|down), shut (down|), shuttered, end, ended,
  (is|its|all) over, false alarm, unfounded, 10-92, terminat(e|ed|ing), command (is|) terminated,
  terminat(e|ing) command, wrap up, mfa, cls, clsd, clos, wrap(ped|) it up,
  (shut|close) (it|that|this|that one|this one) (down|out|off), false alarm (good intent|malicious),
  good intent, fagi, hoax, finished up, in the books, tie it off, (sign|signed|signing) (it|) off,
  get rid of, no fire found, (take|wipe|clear|get) (it|that) off (the|my) (board|screen),
  (is|its) history, done and dusted, over and done (with|),
  (turned|handed) (it|) (over|back) to the (owner|occupier|police|marshal|fire marshal),
  (mark|call) it (closed|done|complete|finished), malicious (call|false alarm), nothing to it,
  put (it|that) to bed, (incident|job|call) (is|) (complete|completed|concluded), concluded,
  all wrapped up, buttoned up, close the (books|book|ticket) on, close (book|books|ticket) on,
  (closing|closed) (the|) (book|books|ticket) on
under_control: >
  u/c, uc, knocked (down|), knockdown, (probably|) will hold, pwh, contained, loss stop(ped|),
  stop (message|), stop (is|) in, stop sent, extinguished, tapped (out|), fire(s| is|) out,
  fires (knocked (down|)|under control), (being|) surrounded, controlled, und control, under ctl,
  under ctrl, got a (knock|handle) on it,
  (bulk|main body) (of fire|of the fire|) (is|) (knocked|knocked down|out), knock on the fire,
  (have|has|got) it (knocked|held|licked|under control), put out, (fire|it) (is|) (holding|held),
  deemed out, all but out, in hand, fire has been darkened down, fire has been extinguished,
  main body has been darkened down, main body has been extinguished,
  bulk of it has been darkened down, bulk of it has been extinguished,
  (situation|incident) (stabili(s|z)ed|contained), stabili(s|z)ed,
  all visible fire (is|) (out|knocked down), got a stop, the stop, fire (is|) (dead|beat|licked),
  no longer spreading, forward progress stopped, kd, (placed|) under control,
  (knock|darkened|blacked) down, fire has been knocked (down|),
  fire (was|is) (knocked|extinguished), fire (was|is) (knocked|darkened) down,
  main body has been knocked (down|), main body was knocked (down|),
  main body (was|is) darkened down, main body (was|is) extinguished,
  bulk of it has been knocked (down|), bulk of it (was|is) (knocked|extinguished),
  bulk of it (was|is) (knocked|darkened) down, (has|have) a handle on it,
  (has|have|got) (a|the) (handle|lid) on the fire, (has|have|got) (a|the) (handle|lid) on things,
  (has|have|got) (a|the) upper hand on (it|things), (has|have|got) (a|the) upper hand on the fire,
  (has|have|got) (a|the) lid on it, (has|have|got) the handle on it, stop (message|) (is|) in for
scale_back: >
  10-18, (cut|cutting) (back|down) to, down to just, (scale|scaling|scaled) (back|down),
  (drop|dropping|dropped) (back|down) to
higher: >
  upgrad(e|ed|es|ing), escalat(e|ed|es|ing), bump(ed|) (it|) (up|), (next|another|additional) alarm,
  rais(e|ed|ing), upgr, upg, step(ped|) it up, kick(ed|) it up, go(ing|) (bigger|higher),
  (fill|filling) out the (box|assignment|alarm), (up|by) (one|an|another) (alarm|level),
  one more alarm, next level, up a (notch|level), (up|raise) the alarm, greater alarm,
  (take|beef|beefing|ramp|ramping|kicking|bumping|jack|crank) it up,
  (beef|beefing|ramp|ramping|kick|kicking|bump|bumping|jack|crank) that up,
  (beef|beefing|ramp|ramping|kick|kicking|bumping|jack|crank) up
declare: >
  transmit(ted|ting|s|), strik(e|ing), struck, downgrad(e|ed|ing), declar(e|ed|es|ing), sound, make,
  made, request(ed|ing|s|), (calls|calling|called|asking|asks) for, drop(ped|), reduce(d|), give me,
  gimme, get me, came in, coming in, calling it, knock it (back|down) to, xmit, tx, dngr,
  pull(ed|ing) a, bang(ed|) (out|in), made it (a|an|up to), make it (a|an|up to),
  assistance message, informative (message|), step(ped|) (it|) down to, back (down|it down) to,
  called it, upgraded it to, lvl, knock, (give|gave) (us|them|it) (a|the),
  (hit|hitting|tap|tapping|bang|banging|punch) (out|in) (a|the), (put|putting) in (a|the|for),
  de escalate(d|), (reclassif|classif)(y|ied) (as|),
  (knock|bring|take|scale) (it|that) back down to, (knock|bring|take|scale) that down to,
  (bring|take|scale) it down to, started, began, broke out
box: box(es|), alarm box, box (number|alarm)
incident: incident, inc, incident number
alarm: >
  alarm, fire, call, (structure|structural|building|house|apartment|dwelling|commercial) fire,
  (first|1st|full) (alarm|) assignment, phone alarm,
  (garage|barn|shed|kitchen|roof|attic|basement|cellar|warehouse|factory|store|chimney|school|flat) fire
job: job
the_fire: >
  (the|that|this|same|our) (fire|job|incident|box|scene|call|alarm|fireground|worker), the fires,
  there, to incident, fireground, (the|that) (structure|house|building) fire, the assignment
add: >
  add(s|ed|ing|), special call(ed|ing|), s/c, assign(ing|), attach(ed|), join(s|ed|ing|),
  (fast|rit|ric) (truck|team|engine|company|unit|), (tone|toning) out, mobili(s|z)e, divert,
  redirect, reassign, assisting, put(ting|) on, on to, chuck, attach, (also|) (page|paging),
  call(ed|ing|) in, roll, bring(ing|) in, (go|goes|going) (in|on) (as|with), supplement,
  reinforce(ment|ments|), (fill|filling) out with, (start|starting) (me|us),
  (rapid intervention|rit|fast) (crew|assignment|duty),
  (as|for) (the|) (rit|fast|ric|rapid intervention), (lend|lending|give|giving) (a|them a) hand,
  (added|adding|add) on, reinforcing, (tack|throw|throwing|threw|toss|pile|tacking) on,
  (throw|throwing|threw|toss|pile|tack|tacking|piling) in
send: send(s|ing|), sent, dispatch(ing|), order(ed|)
relieve: >
  reliev(e|es|ing), relief (crew|) for, to relieve, (taking|takes|took) over from, spelling,
  (as|in) relief (for|of), relief of, to spell, (take|taking|takes) the place of,
  rotat(e|es|ing) (in|) for, (take|to take) over from,
  (swap|swapping|switching|trading|changing) (places|out) with, to rotate out, will spell,
  will rotate out, (giving|give|to give) (a break|a rest|a blow) to,
  (take|taking|takes|took) over (the fire watch|overhaul) from,
  (on|) (as|) (the|) relief (pump|engine|truck|ladder|appliance|company) for
relieved: relieved (by|), (replaced|swapped out) (by|with)
replace: >
  replac(e|es|ing), (take|takes|taking|took) over for, sub(bing|) (in|) for, substitute, sub,
  sub in, subs for
swap: swap(ped|s|ping|) (out|), switch(ed|), change(d|), exchange, swop(ped|), trade, rotate
merge: >
  merg(e|ed), combine, (is|are|) (the|) same (fire|job|incident) as, same as, dup(e|licate|) (of|),
  (are|is) (the|) same (fire|job|incident),
  (are|is) (one|the same) (fire|job|incident|building|address|call),
  same (fire|job|incident|building|address) as, fold (it|) (in|into|), roll (it|) into, consolidate,
  link, (a|) (repeat|duplicate|second|further|additional) call (to|for|of|on),
  (a|) duplicate (call|), repeat of,
  (is|are|was|were) (really|actually) (the|) same (one|thing|fire|job|incident), one and the same,
  join them, tie (it|) (in|) (to|with), (put|lump) (them|those) together, absorb(ed|), part of,
  (is|are|its) (a|the) (double|dupe|repeat|double entry), double entr(y|ies),
  (entered|logged|opened|typed) (it|) twice, (one|a single|just one) (incident|building),
  (make|makes) (them|it|those) one, two boxes for one, same (place|house|structure) as,
  (roll|fold|collapse|combine) (them|those) together,
  (roll|lump|fold|collapse|combine) (them|those|these) into one,
  (roll|lump|fold|collapse|combine) (them|those) up,
  (roll|lump|fold|collapse|combine) these (together|up),
  (roll|lump|fold|collapse|combine) the two (together|up),
  (roll|lump|fold|collapse|combine) the two into one
reopen: >
  reopen(ed|s|), re open(ed|), rekindle(d|), reignited, flared (back|) up,
  (lit|kicked) (back|) (up|off) again, reactivate(d|), resurrect, unclose,
  (going|alight|burning) again, re ignited, reflash(ed|), back on fire,
  (started|starting) (burning|up) again, open (it|that|them|) back up, put it back how it was,
  re kindled, re lit, relit, bring (it|that) back up, open (it|that|) again, back from the dead,
  flare up, is going again, (lighting|fired|sparked|flaring|picked) (back|) up again
correction: >
  correction, corr, (i|) meant, sorry, oops, my (mistake|bad), typo, actually, really,
  should (have been|read), correct(ed|) (box|address|location), wrong, mistake(nly|), mistyped,
  misspoke, transposed, flipped, too (soon|early), by accident, in error, amend,
  (real|right|actual) (box|address|location), *, apologies, beg your pardon, pardon, my error,
  whoops, woops, oh wait, (ought to|should|shouldve|shd) (have|) (read|said|say),
  ought to have been, miskeyed, misheard, mixed up, muddled, backwards, slip,
  fix (that|the box|the address), revised, in fact, (was|is) supposed to be, supposed to be,
  should of been, was meant to be, no wait, wait no, i mean,
  (typed|wrote|put|entered|read) (it|that|the box|) wrong, wrong (one|company|unit|rig),
  i (typed|wrote), my (fault|goof|slip|mix up|screw up|apologies),
  i (goofed|messed up|screwed up|misread|slipped), misread, mix up, mixup,
  (wrong|bad) (key|number|button), brain fart, i stand corrected, let me (fix|correct) that,
  (fix|correct) it, err, erm, (change|amend) that to, meant to (type|put|write|enter),
  (correct|make|check) that, shouldve (been|read|typed|put), fat (fingered|fingers|finger),
  (had|got) it wrong, should have (typed|put)
extend: extend(ed|ing|s|), longer, prolonged, protracted, push(ed|) (it|that|) (out|back|)

# Moves

move: >
  mov(e|es|ed|ing), mov(e|es|ed|ing) (up|over), moveup, relocat(e|es|ing|ion), reloc, relo, r/t,
  transfer(s|red|ring|), bring(ing|), shift(ed|ing) (over|), slide (over|), pull, redeploy(ed|), mv,
  mvs, mov, reloca, xfer, trans, shuffle, bump over, reposition(ed|), step up, shift, swing (over|),
  scoot, cover move, (standby|cover) move, borrow, sliding, repost, redeploying,
  reassign(ed|) to cover, detail(ed|) to cover, (bring|brought) (them|em|) (over|down|across),
  brought,
  (slide|sliding|slid|shift|shifting|swing|swinging|bump|bumping|shuffle|shuffling|kick|run|walk|scoot|scooting|pop|shove|drag|haul) (them|em|it) (over|down|across),
  (slide|sliding|slid|shift|shifting|swing|swinging|bump|bumping|shuffle|shuffling|kick|run|walk|scoot|scooting|pop|shove|drag|haul) (them|em) up,
  (slide|sliding|slid|shift|shifting|swing|swinging|shuffle|shuffling|run|walk|scoot|scooting|pop|shove|drag|haul) it up
go: >
  go(es|ing|), went, head(s|ing|ed|), (left|leaving|off|gone) (for|to), coming, proceed to,
  head(ed|ing|) over, on (its|their|the) way over, run over, across, went over
return: return(s|)
acting: >
  act(ing|s|), to (act|cover|fill|backfill), acting for, fill(s|ing|ed|) (in|), backfill(s|ing|ed|),
  back fill(ing|), change (of|) quarters, act for, a/c, to (stand in|sit in),
  (stand|standing|stands|sit|sitting|sits) in (for|at), (hold|holding|holds) down, babysit(ting|),
  (man|manning|mind|minding|watch|watching) (the|) (house|shop|fort) (at|for), look(ing|) after,
  cover assignment, (provide|providing|give|giving) (cover|coverage) (at|for|to|in),
  (run|runs|running|responding|operating|answering) (out of|from),
  to (provide|give) (cover|coverage), (to|) (plug|plugging|plugs) (the|that) (hole|gap) (at|in|for),
  (house|station) sit(ting|) (at|for), (pinch|pinch hit|pinch hitting) for,
  (keep|keeping) (the|a) (seat|bay|bed) warm (at|for), mind, minding, guard, guarding,
  (bunk|bunking|camp|camping|camped) (out|) (at|in),
  (playing|posing as|pretending to be|standing in as|doubling as|running as),
  (take|taking|takes|took) over (the|) (area|district|first due) (of|for), to back up, to backstop,
  backstop
post: >
  sit, post(s|ed|ing|), stand(s|ing|) by, standby, stage, park(ed|), position(ed|), stby, sb,
  stand to, hang (out|) at, float
cover: cover(s|ing|), cvr, cov, cvrg, cvring
home: >
  (back|) home, (their|its|his|her|) own (quarters|house|station|hall|firehouse|base)(s|),
  recall(ed|), home (quarters|station|house|base|hall),
  (back|) to (their|its) (quarters|house|station|hall)(s|),
  where (it|they) (belong|belongs|came from),
  (to|) (their|its|your) (own|) (home|) (stations|bases|ground|area|district|first due|patch),
  rtn home, back where (it|they) (was|were|started), hm,
  (back|) to (their|its) own (barn|place|digs|side of town|turf|territory|end|neighborhood|bay),
  (their|its) (own|home) (barn|turf|territory|digs|beds), (back|) where (it|they) (live|lives),
  (back|) to (their|its) (regular|normal|usual) (house|station|quarters|spot|post), repatriate(d|),
  unrelocate, own (qtrs|qrts|barn)
at_home: (is|are|got|arrived|made it) (back|) home, at home, (in|at) (their|its|) own (quarters|house|station|hall)
cancel: >
  cancel(s|led|ed|ling|ing|), canx, cxl, turn(s|ed|ing|) (back|around|round), abort(ed|),
  call(ed|) off, never (left|went|moved|made it), disregarded, scratch, scrub, cncl, canc, cx,
  countermand(ed|), call(ed|) (it|that|them) off, kill, belay, rescind(ed|),
  never (got going|rolled|was sent|were sent|responded|turned out|got there)
turn: turn, let
relocated: >
  relocated, relocations, relocators, relos, move(| )ups,
  (cover|covering|relocated|standby|move up|fill in|acting) (units|companies|crews|rigs|appliances|trucks and engines),
  movers, backfills units, fill ins, standbys,
  (cover|covering|standby|relocated|backfill) (pumps|crew|company|unit|rig|appliance), visitors,
  moved up (units|companies), whoever (is|) (relocated|moved up|covering|standing by),
  (one|ones) covering, the covers,
  (borrowed|visiting|transferred|displaced|loaner) (units|companies|crews|rigs|company|unit|crew),
  loaners, transfers in, out of position,
  (the one|the ones|units|those|people|) (that|who|) (we|i) (moved|relocated|borrowed|moved up) (earlier|before),
  (the|) (one|ones|units|those|people|everyone|everybody|anyone) (that|who|) (we|i) (moved|relocated|borrowed|moved up),
  (the|) (one|ones) (we|i) sent, (the|) one (we|i) sent to,
  (everyone|everybody|anyone|anybody|those) (not in|away from|out of) (their|its) own (house|quarters|station)
station: (fire|) (house|station|hall)(s|), firehouse(s|), stn(s|), sta, firehall, hse(s|), stat
empty: >
  empty, vacant, bare, stripped, emptied (out|), unoccupied, nothing in (them|it),
  (nobody|no one) (home|in them|in it), cleaned out, dark
open: open(ed|s|), back open
unfit: >
  flooded, evacuated, uninhabitable, condemned, (no|lost|without) power, power (outage|cut|failure),
  no (heat|heating|water|hot water|electricity|electric), fumes, unusable, unsafe,
  (bay|) door(s|) (is|are|) (stuck|jammed) (shut|closed),
  (gas leak|fire|flood|sewage|mold|mould|asbestos|bedbugs|bed bugs|co) in (the|) (house|station|quarters|firehouse),
  (roof|ceiling) (caved|collapsed|fell) (in|), under water, blocked in,
  (apron|ramp|driveway) (is|) blocked, boiler (is|) (out|down|broken)
reserve: reserve, spare
stand_down: (stand|stands|stood|standing) down

# Answers to advice, and standing orders

accept: >
  accept(ed|s|ing|), approv(e|ed|es), acc, okayed, authori(s|z)e(d|), acpt, accpt, appr, actioned,
  confirm (all|those|these|them|the moves|both)
agree: >
  go (ahead|for it) (with|on|), go with, do (it|that|them|both|those|all), make it (so|happen),
  proceed (with|), (sounds|looks) (good|fine|right|great), (that|it) works, works for me, agree(d|),
  (is|are|thats) (good|fine|ok|okay),
  (make|do|take|run) (the|that|those|these|both|all|all the) (move|moves|move up|relocation|relocations),
  ill take, execute, green light, lets (go|roll), move (them|em|it), (am|) happy (with|),
  carry on (with|), action (them|it|that|those|the lot|all), action, crack on, go for,
  good (with|by me|call|plan|to go with), (im|we are|) (ok|okay|fine|good|cool) with,
  no (objection|objections|problem with), thatll (do|work), that (will|should) (do|work),
  by all means, make (them|those|it) happen, (run|roll) with, (i|) (like|love) (it|that),
  take (it|them|em|those|both|all of them) all, sold, do as (you|it) (say|says|suggest),
  as (advised|suggested|recommended), thumbs up, put (them|it|those) through, please do,
  (ill|i will) (buy|have) (it|that|those), is a (go|yes), are a go,
  get (them|em) (moving|going|rolling), (lets|) do the (moves|move), (sounds|seems) like a plan,
  (looks|sounds|seems) (ok|okay|reasonable|sensible|fair|solid|perfect),
  (look|sound) (good|great|fine|ok|right), makes sense, fair enough,
  good (idea|enough|thinking|shout), (im|i am) (on board|sold|in favor|in favour|all for it),
  (lets|) (go|run) with (it|that|those|yours|your plan), (ship|book|lock) it, pull the trigger,
  (do|make) (them|em) (all|both), do what you (said|say|suggest|suggested), (your|the) way, concur,
  (i|) second that, no (complaints|argument|arguments|issue with|issues with), lgtm,
  (give|giving) (it|them|that|those) the (nod|go ahead|green light),
  (get|set) (it|that) (done|going|rolling), roll (them|em), (will|) do that one, is a winner,
  can do, suits me, go on then, make the call(s|), implement(ed|), apply, you got it,
  ill go along with, (fine|ok|okay) by me, thats a (yes|go|winner), go with what you (got|have|said)
"yes": >
  yes, y, yep, yup, yeah, yea, aye, confirm, affirm(ative|), correct, thats right, sure, ya, yah,
  yessir, absolutely, definitely, of course, indeed, certainly, you bet
ok: >
  ok, okay, k, 10-4, roger, copy, received, understood, got it, noted, alright, all right, fine,
  good, great, perfect, righto, right o, lovely, brilliant, grand, cool, excellent, very good, kk,
  okey, rgr, wilco, copy that, roger that, sweet, nice
thanks: >
  thanks, thank you, thx, ty, cheers, thats (all|it), good night, never mind, nevermind, nvm,
  thank u, many thanks, much obliged, appreciated, appreciate it, tnx, hold that thought,
  bear with me, one (sec|second|moment|minute), give me a (sec|second|minute)
reject: >
  reject(ed|s|), refus(e|ed), declin(e|ed), den(y|ied), rej, veto(ed|), rjct, disapprove(d|),
  turn (it|them|that|those) down, turned down, turn (them|those) all down
decline: >
  no (good|go|way|thanks), skip, pass (on|), nix, scrap, forget, hold off (on|),
  not (that one|that move|now|this time),
  (cant|cannot|can not|unable to|wont) (go|move|do it|do that|relocate|make it|take it|leave|be moved|be spared),
  (cant|cannot) (use|spare), bad idea, thumbs down, (id|would|i would) (rather|prefer|sooner) not,
  is a no, no (dice|chance|can do|thank you), not (happy|keen|ok|okay|good) (with|on),
  (dont|do not) (like|want|bother|bother with), (wont|doesnt|does not|will not) work,
  not (doing|going to do|gonna do|happening|a chance|for me), (ill|well|i will|we will) pass (on|),
  drop (that|those|move), bin, ditch (that|it|move), leave (it|that|those) (be|), absolutely not,
  hell no, toss, lose (move|the move), (is|are) (out of the question|a bad idea),
  dont do (it|that|those), (arent|are not|not) doing (any|those|that|it), say no (to|),
  (im|i am|we are|were|) not (buying|taking|feeling|having|making|sold on) (it|that|those|any of (it|them|those)|),
  (thats|thatd be) a (no|negative|nonstarter|non starter), nonstarter, non starter, no sale,
  hard (no|pass), not on your life, nothing doing, forget (it|about it|that|those), overrule(d|),
  overrid(e|den|ing), (i|) disagree (with|), (not|no) (worth it|necessary),
  no need for (that|those|it),
  (ill|well) (ride it out|live with it|chance it|take my chances|risk it|sit tight), not interested,
  thanks but no (thanks|), neither (one|of them|of those|move|thanks|thank you),
  none of (them|those|these) thanks, (shelve|shelf|table|junk|trash|axe|dump|scrub) (it|those|them),
  (shelve|shelf|table|junk|trash|axe|dump) that, none of (them|those|these|that|it),
  not (just|right) now, not (at the moment|for now|today thanks), rather not,
  (strike|cross) (out|off), dismiss (those|them|these)
"no": no, nope, negative, nah, neg, n, naw
instead: instead, instd, in (their|its|his) place, in its stead, in (its|their) place
instead_of: instead of, rather than, in (place|lieu) of, in for, i/o, iso, vice
no_moves: >
  no (moves|move ups|relocations), (do|did|doing) nothing, (dont|do not|didnt) (move|relocate) (anyone|anybody|anything),
  sit on (it|this|that)
use: >
  (id|would) (rather|prefer|sooner), use, using, try, pick(ed|), choose, chosen, select(ed|),
  prefer, rather, lets (use|have|try), opt for, used
someone_else: >
  (someone|somebody|anyone|anybody|something|who) else,
  (another|other|different|next best|better) (option|options|one|company|companies|unit|choice|choices|idea|ideas|suggestion|suggestions),
  alternative(s|), alternate(s|), closer, nearer, next best, options, runner up, plan b,
  backup (plan|option|), fallback, (second|next) pick, alt(s|),
  other (trucks|engines|ladders|pumps|candidates|possibilities), candidates,
  (anything|something|anyone|somebody|someone|anybody) (better|different),
  (what|who) are my choices, choices, substitutes,
  (any|) other (takers|possibles|names|picks|rigs|units|crews|way),
  (whos|who is|whats|what is) (next in line|next on the list|behind them), next in line,
  another candidate, other than (them|that one), second (choice|best|string),
  a better (pick|fit|choice|candidate), better (pick|fit|candidate),
  (is there|have you got|got) another (one|)
keep: >
  keep(s|ing|), kept, hold(ing|), held, leave, stay(s|ing|), remain(s|ing|), retain(ed|ing|),
  stay(s|ing|) put, hands off, off limits, freeze, frozen, pin, protect, exclude, standing order,
  sit(s|ting|) tight, stay(s|) on (their|its) (own|) ground,
  remain(s|) on (their|its) (own|) ground, hld, stet, ring fence(d|), tie down,
  (is|are) (staying|sticking around), stick(s|ing|) around, hang(ing|) (back|around|on to),
  untouchable, sacred, dnm, stand(s|) fast, lock (down|in|), locked down,
  (nail|nailed|bolt|bolted|chain|chained|glue|glued) (down|in place|to the floor), anchor(ed|),
  (is|are) (spoken for|off the table), off the table,
  (stay|stays|staying|remain|remains) in (district|area|the district|the area|place),
  (take|takes|keep) (them|it|em) out of (the running|consideration),
  (quit|stop) (offering|suggesting|picking|recommending|proposing|moving|using) (me|), no touching,
  exempt(ed|) (from|), reserved for, blacklist(ed|), embargo(ed|), leave (them|em) be,
  (leave|let) (them|em|it) alone, let (them|em|it) be,
  (stay|stays|staying|remain|remains|remaining|stopping) on
in_place: >
  alone, where (it|they|he) (is|are), out of (it|this|the moves|the plan), as is,
  on (their|its) own ground, where (theyre|its) at, in (their|its) (own|) (area|district|town),
  local
lift: >
  lift(ed|), unfreeze, unlock, unpin, unhold, fair game,
  (holds|order|freeze|hold is) (off|lifted|over|cancelled), hold (lifted|cancelled), off hold,
  back in the (mix|pool|rotation),
  (release|cancel|remove|drop|clear|end|lift|rescind) (the|that|all|my|) (standing|) (hold|holds|order|orders|restriction|restrictions|freeze),
  (can|may|ok to|okay to|free to|fine to) (move|be moved|be used|use|take|relocate|pull),
  stop (holding|keeping),
  (restriction|hold|order|freeze|ban) (no longer applies|is lifted|is off|is over),
  no longer (applies|apply|held|restricted|frozen|pinned), (is|are) (usable|movable|moveable),
  (available|eligible|free|ok|okay|good|clear|cleared) (for|to) (moves|move ups|relocation|relocations|relos|cover moves|be moved),
  (take|takes) the (hold|freeze|restriction) off, unrestricted,
  (forget|scrap|kill) (the|that) (hold|order|restriction|freeze), unkeep, rel hold,
  (allowed|permitted) to (move|use|take), (back|) on the table, up for grabs,
  (is|are) (back|) (in play|unfrozen|unlocked) for (moves|move ups|relocations),
  (drop|lift|cancel|clear|remove|kill|scrap|forget) (all|) (the|my|those|that) (dont|do not|no) move (order|orders|rule|rules|list),
  (cancel|drop|remove|scrap|kill|forget|end) (the|that|my) (rule|ban|lock|embargo|keep order|hold order|stay put order),
  (can|may) (be relocated|be pulled|be taken|travel), thaw,
  no (more|longer any) (restriction|restrictions|hold|holds),
  (stay put|keep|hold) order (is|) (off|over|done|lifted|cancelled|canceled),
  you can (move|use|relocate|pull), (free|ok|okay|good|fine|allowed) to travel,
  (free|ok|okay|good|fine|allowed) to go anywhere,
  (free|ok|okay|good|fine|allowed) to be (relocated|pulled), (good|allowed) to be used,
  (drop|lift|cancel|clear|remove|kill|scrap|end) all (the|my) (keep|hold|standing) (order|orders),
  (drop|lift|cancel|clear|remove|kill|scrap|end) all (the|my|) stay put order,
  (drop|lift|cancel|clear|remove|kill|scrap|end) (all|) (the|my|) stay put orders,
  (drop|lift|cancel|clear|remove|kill|scrap|end) (all|) (keep|hold) order,
  (drop|lift|cancel|clear|remove|kill|scrap|end) (all|the|my|) (keep|hold) orders,
  (drop|lift|cancel|clear|remove|kill|scrap|end) stay put order,
  (lift|clear) (the|my) (keep|hold) order, (lift|clear) (the|my) stay put order,
  (kill|scrap) (all|the|my|) standing (order|orders),
  (drop|lift|cancel|clear|remove|kill|scrap|end) all (the|my) (holds|orders|restrictions),
  (kill|scrap) all (holds|orders|restrictions),
  (never mind|forget|disregard|ignore) (the|that|my) (hold|order|restriction|freeze|ban)
spare: (we|i) (spare|afford|lose|do without), afford
touch: touch, strip, take from
settle: settl(e|ed), resolve, acknowledge(d|), ack, (checked|verified), board is (right|correct)
doubts: doubt(s|), discrepanc(y|ies), conflicts, warning(s|), unsure, unconfirmed

# Sets

all: >
  all, every(one|body|thing|), whole,
  all (of them|of em|of those|three|four|five|units|companies|crews|appliances|apparatus), the lot,
  entire, both, each, the whole (lot|assignment|box|bunch|station|house)
rest: >
  (the|) (rest|others|remainder|balance), every(one|body|thing) else, all (other|others|remaining),
  remaining (units|companies|crews), all else,
  the other (units|companies|crews|appliances|ones|one), whats left, all the (rest|others), others,
  the other ones, the other (two|three|four)
except: >
  except (for|), (other|apart|aside) (than|from), excluding, bar, minus, save, exc, excl, xcpt,
  save for, with the exception of, leaving out, not (counting|including), besides, but for
but: but, however, though
through: through, thru, thro, up through
them: >
  (those|these|the) (two|three), them, em, they, theyre, that (crew|company|unit|rig), those, these,
  he, hes, him, assignment, the pair, the crew, those guys, the guys
only: only, just
too: too, as well, also, same for, ditto, likewise, (to|at|in|) the same (place|house|station|spot)
after_moves: after (the|those|these|that) (move|moves|move ups|relocations), (once|after) (they|those|i) (move|go|accept)

# Words that stop a line from changing the board, or leave it only likely

not: >
  not, do not, never, dont, doesnt, didnt, isnt, arent, wasnt, werent, wont, cant, cannot, hasnt,
  havent, hadnt, shouldnt, wouldnt, couldnt, mustnt, aint, neither, nor, none, nobody, no one,
  nothing, without, non, disregard, ignore, unable, untrue, false, hardly, failed to, refuses to,
  yet to, avoid, dnt, nvr, neednt, shant, nowhere near, anything but, far from
no_longer: no longer, not any (more|longer), no more
if: >
  if, unless, once, whenever, provided, providing, assuming, in case, as (soon|long) as, depending,
  depends, otherwise, in the event, subject to, either, or, vs, versus, whether,
  on condition (that|), contingent (on|), so long as,
  (should|were) (it|they|that|this) (go|goes|get|gets|fail|spread|happen), only when,
  the (minute|moment|second) (they|it|that), pending approval, barring, in which case, worst case,
  worse comes to worst, one of the two, (one|either) or the other
maybe: >
  maybe, might, perhaps, possibly, possible, potentially, wish, hope, hoping, hopefully,
  thinking (of|about), consider(ing|), almost, nearly, rumo(u|)r, unlikely, id like, would like,
  tempted, joking, be nice, id, plan(ning|) (to|on), intend, sort of, usually, normally, sometimes,
  always, poss, psbl, unverified, not sure, unsure (if|whether), doubt (it|that), suspect(ed|),
  chance (of|that), risk of, in theory, theoretically, ideally, dream(ing|), fingers crossed,
  pray(ing|), if only, debating, mulling, leaning (to|toward|towards), on the fence, for example,
  for instance, imagine that, simulat(e|ed|ion), practice, quiz, (just|only) a test,
  test (message|only), supposed to (go|get|have|come|start), meant to (go|get|have|come|start),
  just kidding, would love, (id|would) kill for, talking about,
  (rumo(u|)red|rumo(u|)rs|gossip|hearsay|scuttlebutt), (toying|flirting) with,
  (thought|thinking) (i|we) (might|could), contemplat(e|ing),
  (tentative|tentatively|provisional|provisionally), conceivably, (hypothetical|theoretical),
  tabletop, make believe, (pretended|imagined|dreamt|dreamed|joked), (wouldnt|would not) mind,
  could (use|do with), itd be (nice|great|good), heres hoping, with any luck, god (willing|forbid),
  touch wood, knock on wood, i bet, odds are, chances are, (looks|looking) to,
  (threatening|threatens) to, on the verge of, (close|near) to being,
  (tried|trying|attempting|attempted) to, undecided, toss up, coin flip, flip a coin,
  (not|un) confirmed, cant confirm, (offered|offering|offers|volunteered) to,
  (asked|asking|asks) (if|whether|about), (wondering|wonders) (if|whether),
  (claims|claimed|claiming), in a perfect world, sample, mock, dummy, fake, fictional,
  (could|may) be either, (could|might) be, be (lovely|great|good|handy|useful) if, hopes
hedge: >
  probably, prob, likely, apparently, (i|) (think|believe|guess|hear|heard), (looks|sounds) like,
  seems, appears, reportedly, supposedly, pretty sure, safe to, wait, hold on, hang on, allegedly,
  pending, want(s|ed|), need(s|ed|ing|), reckon(s|), presumably, evidently, ought to, ought,
  i (assume|suppose|gather|understand), word is, by the (look|sound) of it, prolly, this morning,
  after the (job|fire|run|call),
  if (needed|need be|necessary|you need to|you have to|you must|required), as needed
later: >
  remind, later, soon, shortly, about to, scheduled, planned, planning, upcoming, eventually,
  afterwards, this (afternoon|evening), in a (bit|while|few|moment), momentarily, starting,
  beginning, prepare, preparing, get ready, after (the|this|that|they|it|lunch|dinner|handover|we),
  in (a little while|a sec|a minute or two), ahead of, upon, later on, getting ready, fixing to,
  due to (go|be|start), set to, slated, pencil(led|ed|) in, booked for, expected to go, on deck,
  before (the|they|it|we|i|you|then|that), (sometime|someday|one day|some day), (at|by) some point,
  down the (road|line), in due course, before long, any (minute|moment|second) now, imminent(ly|),
  (gearing|getting) (up|set) to, on the (schedule|calendar|docket),
  (due|down|booked|up) for (service|maintenance|inspection|testing) (at|on),
  (after|following) (chow|supper|breakfast|midnight|noon|shift change|roll call), first thing,
  in future, eventual, forthcoming, (planned|plans) to, not (until|till|til|before)
other_day: >
  tomorrow, tomorow, tmrw, tmw, tmr, yesterday, (mon|tues|wednes|thurs|fri|satur|sun)day(s|),
  weekend, (last|next) (night|week|month|year|tour|shift|time), the other (day|night), earlier,
  previously, used to, in the morning, tue, tues, wed, thu, thur, thurs, fri, january, february,
  march, april, june, july, august, september, october, november, december, yday, yest, tomoz,
  tmrrw, fortnight, (weeks|months|years|days) ago, next (wk|mon|tue|wed|thu|fri|sat|sun),
  last (wk|winter|summer|spring|fall), christmas, thanksgiving, back in the day, that time,
  remember when, this (coming|weekend|week), day after,
  (last|past|previous|prior) (tuesday|monday|wednesday|thursday|friday|saturday|sunday|weekend|autumn|season|storm|rotation|set|watch|evening),
  (next|coming) (weekend|season|spring|summer|winter|fall|autumn|quarter|rotation|set|watch|pay period),
  (a|one) (week|month|year) ago, (years|ages|months|weeks) back, ages ago, long ago, the old days,
  back (then|when), that (night|day|year|week), halloween, easter, new years, labor day,
  memorial day, the fourth of july, anniversary, historically,
  (every|each) (week|month|year|morning|night|day), weekly, monthly, nightly, 2moro, 2morrow, tomm,
  feb, aug, sept, oct, nov, dec, years, decades
was: was, were, had
will: will, ill, going to be, gonna (be|), itll, theyll, hell, thatll

# Times

ahead: >
  about, around, approx(imately|), roughly, ~, ish, tops, easy, at (most|the most), max,
  give (it|them|em), call it, looking at, at least, another, more, expect(ed|ing|s|), last(s|ing|),
  to be, est(imate|imated|imates|imating|), duration, due, should (last|be|take), figure,
  up to about, minimum, min, give or take, to go, plus or minus, additional, further, takes,
  a further, give it, allow, (likely|liable|bound) to be, be there, should (have|need), guesstimate,
  ballpark, thereabouts, to run, left to go, good for, at a guess, i reckon, probably be, worth,
  or (so|more|thereabouts|better)
eta: eta, etr, away, etb, ert, out from
indefinitely: >
  indefinite(ly|), (until|till|til) further (notice|orders), ufn, tfn, no (eta|etr|estimate), tbd,
  long term, unknown (duration|time|eta), (duration|eta|time) unknown,
  (until|till|til) (fixed|repaired),
  (until|till|til) (i|we|the chief|chief) (say|says) (otherwise|so|different)
long: >
  (for|) (a|quite a|a good|a long) (while|time), awhile, (for|) hours, for the duration, long haul,
  extended (time|period|operation|operations|ops),
  for (ages|some time|quite some time|a good bit|the long haul|the foreseeable), all afternoon,
  all morning, all evening, most of the (morning|afternoon|evening|day|night)
tour: >
  (for|) (the|) (rest|remainder|balance) of (the|this|) (tour|shift|watch),
  for (the|this|) (tour|shift|watch),
  (until|till|til|through|thru|to) (the|) (end|change) of (the|this|) (tour|shift|watch),
  this (tour|shift), (until|till|til) (shift|tour) change, all (tour|shift),
  (until|till|til) next (tour|shift), (til|till|until|thru|to) end (of|) (tour|shift|watch), eot,
  eos, rest (tour|shift), this watch, (til|till|until) (relieved|handover|changeover),
  for the (remainder|rest)
night: >
  (for|) (the|) (rest|remainder) of (the|) (night|day|evening), for the (night|day|evening), all (night|day),
  overnight, (for|) (tonight|today), (until|till|til) (the|tomorrow|) morning,
  (until|till|til) (tomorrow|tmrw|next week), (until|till|til) (mon|tues|wednes|thurs|fri|satur|sun)day

# Questions

ask: >
  ?, ¿, what, whats, which, whens, how, hows, wonder(ing|), (is|are) there,
  (have|do|are|did) (we|i|you), am i, whatre, whatd, whatll, howd, howre, wat, wht, (got|have) any,
  did (they|it), do they, do you know, (isnt|arent) there
can: >
  can, should, shall, do, does, did, list, tell, check, find, display, show, have,
  read (me|) (back|)
may: may, could, would
when: when, what time
any: any, anything, anyone, anybody, anywhere
polite: (can|could|would|will) you
how_many: how many, count
how_long: >
  how (long|much longer|soon|far), how much (time|more time), (drive|travel) time,
  time (left|remaining)
who: who, whos, whose, whod, wholl
whoever: whoever, whichever (company|unit|one)
where: where, wheres, whered, locate, whereabouts, loc, location of, whr
why: >
  why, explain, how come, reasons, reasoning, details, justify, thinking (on|behind), logic,
  rationale, walk me through, y is, what for,
  whats the (point|benefit|gain|reason|case) (of|for|in),
  (talk|take|run) me through (move|the move), break (that|it) down, whyd, reason for, are you sure,
  (it|that) cost(s|), the cost, the catch, downside,
  (whats|what is) (behind|the idea (behind|with|of)|the thought behind|so (good|special) about),
  (convince|sell) me (on|), make (the|your) case (for|),
  what (do|would) (i|we) (gain|get) (from|by|out of), (on|for) what (grounds|basis),
  how (did|do) you (pick|choose|figure|get|come up with|land on), what made you, whys,
  elaborate (on|), justification, benefit, trade off, tradeoff,
  how (long|far) (a|is the|is that|is their|would the) (drive|ride|trip|run over),
  matters (more|most), (more|most) (important|urgent), priority,
  what (does|do|would|will) (that|it|they|those|this) (buy|get|gain|do for|cost) (me|us)
why_not: why not, whynot, why (isnt|cant|dont|didnt), (what|how) about
what_if: >
  what if, whatif, what (happens|would happen|changes|do we do|do i do) if, suppose, supposing,
  imagine, lets say, say (we|i), just say, hypothetically, wif,
  what would (it|things|coverage|cover) look like (if|with), try this, scenario, just suppose,
  what about if, how about if, and if, (lets|) assume, lets pretend, pretend
due: >
  (first|second|next|1st|2nd) (due|in|up), due (at|on|to box), closest, nearest,
  next (available|closest|nearest), (first|next) out, run card, would (respond|go) to,
  (gets|takes|catches|has) the next (call|run|shout|job|box)
advice: >
  advice, advis(e|ed), plan, recommend(ed|ation|ations|), suggest(ed|ion|ions|), option, proposal,
  what (now|next), what (should|do|shall) (i|we) do, (standby|cover) moves,
  what do you (think|have|want), adv, recs, rec, idea, ideas, thoughts,
  (your|the) (pick|picks|call on this), what (would|do) you (do|suggest|advise|recommend),
  (what|anything) do i need to do, to do, what (would|do) you (have me do|like|propose),
  (whats|what is) (the|your|my) (play|move|best move|best bet|next move|call), (best|next) move(s|),
  (who|what) (should|do) (i|we) (move|relocate|shift), game plan, guidance, propos(e|ed|als),
  (say|repeat) (that|those|it) again, say again, repeat,
  (anything|something|what) (i|we) (should|need to|ought to) (do|be doing),
  what should (i|we) be doing, anything else (needed|to do|to move),
  anything else (i|we) (need to|should) do
gaps: >
  fixed for, off for cover, uncovered, gap(s|), coverage, covered, hole(s|), exposed, exposure,
  thin, unprotected, short, weak, light, vulnerable, naked, hurting, stretched, in trouble,
  blind spot(s|), wide open, how (are we|we) (looking|doing), how do we look,
  are we (ok|okay|good|alright|fine), uncov, unc, uncvrd, at risk, lacking, deficient, short on,
  weak spot(s|), bare spot(s|), (left|leave|leaves|leaving) (open|bare|short), opens up,
  open (areas|area|ground|spots), how bad, cover (ok|okay|good|holding|alright), in good shape,
  sitting pretty, (without|doesnt have|does not have|has no|with no) (a|an|any|) (cover|coverage),
  (thinnest|weakest|softest|worst) (spot|spots|area|areas|part|), soft spot(s|),
  (trouble|problem|danger) (spot|spots|area|areas), (dead|red) (zone|zones),
  (hanging|out) in the (wind|breeze), (anything|anywhere) to worry about,
  should i (worry|be worried), (are|am) (we|i) (in the clear|safe|all right|set), unguarded,
  undercovered, sparse, skinny, depleted, shortfall(s|), protected, protection, response times,
  look, looking (like|),
  (how|hows) (does|do|is|are|) (it|things|the city|the map|we) (look|looking|holding up)
incidents: incidents, fires, alarms, jobs, burning, calls, active, ongoing
board: >
  (run|take|talk) me through, (anything|what) i (should|need to) know,
  where (do|) (we|things) stand, board, status, state, overview, situation, sitrep, going on,
  happening, rundown, picture, doing, update, sts, snapshot, summary of, latest, the score,
  lay of the land, size of things, whats up, attendance, roll call, par, tell me about,
  (what|whats) (have|do) (i|we) (got|have) (going|going on|), catch me up,
  bring me up to (speed|date), fill me in,
  (whats|what is) (new|cooking|the story|the deal|the damage|the word), (big|whole|full) picture,
  where (are we|we) at, (give me|gimme) the (lowdown|skinny|scoop), lowdown, what did i miss,
  (bring|get) me (current|caught up), tally, headcount, lineup, run down, readout, the works
orders: >
  standing orders, orders, holds, restrictions, on hold, restriction, (standing|) instruction(s|),
  (the|that) (hold|order|freeze|ban), constraints,
  (do not|dont|no) move (stuff|orders|list|flags|notes)
history: >
  history, log, recent, last (entries|entry|thing), what did i (just|) (enter|type|do), last few

# The desk

undo: >
  undo, undo (the|my|) last (one|entry|line|),
  (scratch|strike|belay|disregard|ignore|delete|cancel|scrub|erase) (that|last|my last|the last) (one|entry|line|),
  take that back, revert, roll (that|) back, disregard my last (message|transmission),
  (scratch|strike|cancel|ignore|delete|belay) my last (message|transmission|entry),
  take (it|that one) back, back (that|it) out, reverse that, ctrl z, unenter,
  forget (i said|what i said|my last) (that|),
  (take back|delete|erase|remove|undo|get rid of) (the|my) last (thing|entry|line|one) (i typed|i entered|i said|),
  (scratch|strike|belay|disregard|ignore|delete|cancel|scrub|erase|undo|forget) that last (one|entry|line|bit|)
dismiss: dismiss
operator: operator, sign on, sign in, login, log in
note: note, remark, make a note, log that, memo
handover: >
  hand(| )over, hand(| )off, (tour|shift|) summary, summari(s|z)e, recap, turnover,
  (shift|tour) report,
  (tell|brief) (the|my) (next|oncoming|incoming|night|day|) (shift|tour|watch|relief|dispatcher),
  pass(| )(on|down) (report|notes), end of (shift|tour|watch) (report|summary), brief(ing|)
help: help, commands, examples, how do i, how to, what can i, what can you do
quit: quit, exit, bye, goodbye

greeting: hi, hello, hiya, howdy, good (morning|afternoon|evening), morning

# Words that join the others

says: >
  says, said, say, saying, advises, states (that|), (tells|told|telling) (me|us), informs, radioed,
  called (to say|), phoned, rang, yelled,
  (told|asked|supposed|forgot|meant|wanted) to (tell you|say|mention), (am|was|im) told,
  (reports|reported|reporting|confirms|confirmed|mentions|mentioned|tells me|advised) that,
  (called|rang|phoned|radioed) in to (say|report), (got|had) (word|a call) (that|from),
  just (called|phoned|rang|radioed|told me),
  (texted|messaged|relayed|relays|announced|shouted|hollered|barked)
must: has to, have to, must, needs to, need to, (is|are) to
so: so, therefore, which means, meaning, while, whilst
is: is, are, has, im, ive, weve
and: and, &, +, /, plus, then, and then, as well as, along with, incl, including
to: to, into, onto, (over|up|down) to, over (at|in), toward(s|)
at: at, @
in: in
"on": "on"
for: for
from: from
with: with, w/, w, by, after (a|an), following (a|an)
because: because, because of, reason, due to, cause, cuz, bc of, owing to, on account of
it: it, its, that, thats, this, (that|this) one
filler: >
  the, a, an, now, right now, (starting|from|as of) now, please, pls, plz, be, been, being, their,
  his, her, our, my, your, still, currently, already, yet, compan(y|ies), unit(s|), crew(s|),
  rig(s|), apparatus, appliance(s|), guys, mark(ed|), set, put(ting|), place(d|), placing,
  tak(e|en|ing), took, size(d|) up, sizeup, report(s|ing|ed|), per, confirm(s|ed), showing as, new,
  we (have|got), got, there (is|are), theres, as, of, i, we, you, me, us, get(s|ting|), number,
  lets, chance, again, immediately, corner, signal, asap, straight, officially, time, hey, um, uh,
  well, up, give, book(ed|ing|), throw(ing|), stick, pop, log(ged|ging) as, record, enter,
  flag(ged|), count as, anyway, ta, lads, boys, blokes, right, sir, sitting, basically, literally,
  here, straight away, cut, like, very, quite, pretty, ever, even, gave, heads up, be advised,
  control, boro(ugh|), mate, folks, catch(es|ing|), caught, command, ic, chief, message,
  temporarily, finally, fully, total, s, some, right away, kindly, at present, presently,
  at (the moment|this time|this point), atm, rn, inclusive, as usual, officer in charge, oic,
  incident command(er|), (duty|station|watch|group|senior) (officer|manager|commander|chief),
  (tour|shift) commander, battalion chief, advising, notif(y|ied|ies), word from, according to,
  gotta, came, come, comes, kinda, okay so, so yeah, oh, er, hmm, man oh man, dude, buddy, hon,
  dear, guess what, btw, by the way, fwiw, just now, a moment ago, at last, once more, as planned,
  as requested, on the double, forthwith, pronto, quick as you can, shown, marking, listed as,
  carry, carried, carrying, all of a sudden, suddenly, unfortunately, sadly, afraid, additionally,
  meanwhile, appliances, vehicle(s|), piece(s|), turns out that, period, full stop, comma, fyi,
  for the (record|log), nb, lol, haha, omg, ugh, yay, woo, ew, ahh, ahem, argh, oof, phew, wow,
  whoa, yikes, geez, jeez, damn, shoot, anymore, any more, super, totally, honestly, good news,
  bad news, if (thats|that is) (ok|okay|alright|fine), if you (would|could|dont mind), just curious,
  (dumb|quick|silly) question, one more thing, (two|a couple of) things,
  while (youre|you are) at it, please and thank you, even so, helping, (nobody|no one) told me,
  someone, somebody, after all, no matter what, (youre|you are) kidding (me|), here we go,
  this time, in effect, alrighty, anyhow, anyways, so anyway, listen, okay then, yo, real quick,
  quickly, promptly, at once, right this (minute|second), as we speak, effective (now|immediately),
  for the (time being|moment|present), at this moment, (let|letting) you know,
  for your (info|information), be aware, note that, please note, i repeat, update for you,
  as (expected|discussed|ordered|directed|before|agreed), (once|yet) again, of all things,
  naturally, obviously, clearly, thankfully, luckily, happily, regrettably, frankly, seriously,
  simply, completely, entirely, altogether, properly, safely, successfully, formally, good grief,
  oh (boy|no|well|man|great), uh oh, crap, dammit, damned, darn, bloody, freaking, frigging, stupid,
  poor, old, lousy, sheesh, gosh, hooray, whew, meh, lmao, smh, tbh, imo, pal, bud, boss man, maam,
  ladies, gents, fellas, gang, team, outfit, whole crew, (do me a|as a) favo(u|)r (and|),
  be (a dear|so kind) (and|), go on and, make sure (to|), be sure to, remember to, u can,
  feel free to, (per|by) order of, on (the|) (chiefs|chief) (orders|say so),
  (fire|deputy|division|assistant|district|shift) chief, dispatch supervisor, bossman, cap, skipper,
  lieu, lou, guv, over and out, for (now|me|us|you|info), the (boss|hell|heck),
  (going|go|went) ahead and, (when|) you can, the whole (company|time), at (this|the) minute,
  (just|) so you know, forgot to (put|enter|log|type) (it|that|them) (in|), forgot, in the end,
  late entry, early, missed (them|it|that), part of town, (chiefs|bosss) orders, than

# Other services' units. A number after one is theirs.
other: >
  medic, ambulance, amb, ambo, bus, als, bls, battalion, batt, bat, bn, bc, division, div, deputy,
  dc, car, rescue, marine, boat, fireboat, police, pd, tanker, tender, brush, quint, utility, air,
  supervisor, safety, tac, channel, route, rt, hwy, interstate, floor, apt, exit ramp, nypd, esu,
  sheriff(s|), trooper, deputy sheriff, cruiser, patrol, sector, echo, adam, squad car, dpw, plow,
  plough, con ed, coned, coast guard, paramedic(s|), rrv, hems, helicopter, medevac, life flight,
  cop(s|), constable, transit, taxi, school bus, forestry, public works,
  (state|highway|transit|park|campus|harbor|county) (police|patrol), emt(s|), k9, swat, detective,
  marshal, fire marshal, investigator, inspector, chaplain, canteen, red cross, sander, sweeper,
  snowplow, sanitation, ferry, train, chopper, lifeguard(s|), ranger, security, national grid,
  water department, dot,
  (hazmat|ems|police|pd|ambulance|sheriff|county|highway|parks|sanitation|utility|gas|electric|officer) unit,
  (tow|ems|police|pd|ambulance|sheriff|county|highway|parks|sanitation|utility|gas|electric|salt|garbage) truck,
  (power|gas) company,
  (ems|police|pd|ambulance|sheriff|county|highway|parks|sanitation|utility|gas|electric) (crew|supervisor|van|rig),
  animal control (unit|crew|truck|van|rig|supervisor|)

# Colour that tells of a broken rig or crew. With a company and no status, out of service is offered.
fault: >
  crippled, knackered, kaput, toast, fried, cooked, warning light, gearbox, clutch, axle,
  suspension, wheel(s|), belt, starter, injector, turbo, exhaust, regen, wiper(s|), headlight(s|),
  winch, brake(s|), tire(s|), tyre(s|), batter(y|ies), transmission, alternator, radiator, coolant,
  hydraulic(s|), steering, windshield, windscreen, mirror, light bar, siren, valve, outrigger(s|),
  turntable, blown, blew, broken, busted, cracked, dead, jammed, damage(d|), fault(y|),
  fail(ed|ure), overheat(ed|ing), check engine (light|), air brakes, gasket, primer, governor, pto,
  drive shaft, driveshaft, differential, muffler, fuel (pump|line|leak), water pump,
  air (leak|line|pressure), frozen up, seized, snapped, sheared, grinding, stalled, stalling,
  acting up, playing up, on the fritz, gone bad, went bad, giving trouble, dodgy, wonky, fubar,
  leaky, wrecker, smashed, ditch, leak(s|ing|), broke, threw a (rod|belt|code), crapped out,
  (gave|given) (out|up the ghost), sideswiped, rear ended, t boned, clipped, dented, bent,
  limp(ing|) (mode|), misfir(e|ing), sputtering, tranny, trans fluid, power steering,
  bogged (down|), slid off, skidded, ran off the road, malfunction(ing|s|), contaminated, fan belt,
  radiator hose, ignition, fuel filter, abs light, lug nuts, tie rod, u joint, head gasket,
  waterway, pump panel, tailboard, bumper, fender, out of (fuel|gas|diesel|foam), needle stick,
  shredded

# Colour: it is kept as a note, and changes nothing.
colour: >
  address, rider(s|), hit, smoking, steam, noise, def, seat, cab, tank, nozzle, reel, generator,
  compressor, saw, defib, aed, computer, pager, heat, heating, boiler, sewage, asbestos, mold,
  mould, bedbugs, renovation(s|), construction, paving, apron, legs, ankle, knee, propane, gas,
  electric, barn, shed, farm, field, woods, grass, hay, flats, terrace, bungalow, mobile home,
  hotel, mall, plaza, market, pier, dock, plant, yard, lot, office(s|), evacuation, rescues,
  children, kids, elderly, man down, bystanders, owner, caller, police on scene, relay, shuttle,
  draft, tower ops, master stream(s|), deck gun, ba, breathing apparatus, progress, steady, center,
  centre, senior, nursing, motorway, expressway, highway, parkway, precinct, power, digits, ceiling,
  connection, gassed, spent, beat, late, burn, parts, wiring, sensor, smoke, flames, heavy, showing,
  visible, doubtful, roof, attic, basement, cellar, kitchen, bedroom, rear, front, top, cockloft,
  stor(y|ey|ies), sty, frame, brick, wood, dwelling, apartment(s|), building, bldg, structure,
  commercial, residential, warehouse, factory, store(s|), taxpayer, school, church, high rise,
  highrise, mill, restaurant, multiple, private, tenement, exposures, spreading, extension,
  involved, trapped, occupants, people, person(s|), victim(s|), patient(s|), pt, injur(y|ies|ed),
  hurt, sick, member(s|), man, firefighter(s|), ff, driver, officer, captain, capt, lieutenant, lt,
  chauffeur, engineer, boss, search(es|), primary, secondary, overhaul, salvage, defensive,
  offensive, interior, exterior, attack, operations, ops, line(s|), hose(s|line|lines|), jets,
  water, supply, hydrant(s|), foam, ventilation, hot spots, hotspots, main body, oil, electrical,
  door(s|), bay, lights, radio, mdt, scba, bottles, cylinders, gear, equipment, tools, supplies,
  motor, bad, stuck, problem(s|), issue(s|), trouble, annual, routine, quick, minor, major, serious,
  big, large, small, meal, lunch, dinner, break, cleanup, cleaning, paperwork, meeting, event,
  detail, traffic, weather, snow, ice, wind, storm, bridge, far, slow, tired, exhausted, fresh,
  extra, manning, shortage, budget, overtime, coverage purposes, standpipe, side, alpha, bravo,
  charlie, delta, area, town, city, county,
  (primary|secondary) (search|searches|) (all clear|clear|complete|negative),
  no (injuries|extension|patient|patients|transport|damage|exposures|hazard),
  nothing (showing|found), way, chemicals, infirmary, clinic, college, campus, library, block,
  estate, industrial, outbuilding, pub, bar and grill, diner, deli, bodega, laundromat, bakery,
  motel, apartments above, row (house|frame|houses), brownstone, duplex, ranch, colonial,
  split level, townhouse, condo, silo, stable(s|), greenhouse, alight, ablaze, burning well,
  blazing, glow, through the roof, out the windows, fire showing, floors, upstairs, downstairs,
  stairs, stairwell, hallway, bathroom, porch, deck, wall(s|), void(s|), eaves, loft, flue, wires,
  stove, dryer, furnace, mattress, contents, room, room and contents, reported trapped, unaccounted,
  missing, casualt(y|ies), burns, inhalation, exhaustion, mayday, wet, cold, hot, frozen hydrant,
  rain, fog, flood, icy, windy, gridlock, construction zone, closure, detour, tunnel, river, harbor,
  harbour, island, point, hill, north, south, east, west, uptown, side of town, across town,
  neighborhood, neighbourhood, locals, volunteers, vols, volly, paid, career, wholetime, probie,
  rookie, recruits, understrength, sleeping, eating, chow, coffee, shopping, groceries, errand(s|),
  mail, headquarters, hq, admin, city hall, ceremony, photo, visit(ing|), sets, set of, bottle(s|),
  mask(s|), rung(s|), cable(s|), boom, bucket, basket, jack(s|), ram, seal(s|), gauge(s|), panel,
  packing, spring(s|), shock(s|), pressure, fluid, burst, split, worn, bald, wobbly, squealing,
  shot, iffy, duff, thing, stuff, something, whatever, mess, nasty, messy, huge, tiny, simple, real,
  good one, bit, little, lot of, lots of, plenty, enough, too much, too many, washing, grumpy, eat,
  worse, better, barbecue, bbq, baby, locked in, pole, trainer, instructor, sticky note, phone,
  screen, solid, soaked, limb, luck, drift, causeway, icing, thawing, chains, abandoned, aboard,
  accelerant, adjacent, adjoining, aging, aisle, alley, annex, antique, appliance store, arena,
  arson, ash, assisted living, auditorium, auto body, awning, backyard, balcony, bank, bar fight,
  barbershop, barge, barracks, beach, bed, bedding, bench, bike, blaze, blizzard, blood, boardwalk,
  bodyshop, boiler room, booth, boxcar, boy, breaker, brewery, bulkhead, bunk room, burner,
  business, cabin, cabinet, cafe, cafeteria, camper, canal, candle, canopy, cannery, car park,
  car wash, cardboard, cargo, carpet, carport, cat, cemetery, chapel, charred, child, chimney,
  cigarette, cinema, classroom, cliff, closet, club, coast, complex, compactor, concrete,
  congestion, container, corridor, cottage, couch, courthouse, courtyard, crane, crawl space, creek,
  crossing, crowd, culvert, curb, curtains, customer, dairy, dam, daycare, debris, deep, dense,
  depot, detached, dirty, distribution center, dog, dorm, dormitory, downpour, drain, driveway,
  drums, drunk, dry cleaner(s|), duct, ductwork, dump, dumpster, dust, embers, employee, entrance,
  escalator, explosion, fair, family, farmhouse, fence, festival, fireplace, fire escape, fireworks,
  flashover, football, forklift, foundry, freeway, freezer, freight, fryer, furniture, gable, gale,
  game, garden, gas station, gate, girl, glass, golf course, grain, grease, grill, grocery,
  gust(s|), gutted, gym, hail, hangar, hardware, haze, heater, hoarder, hoarding, homeowner, hood,
  hospice, hostel, hurricane, hvac, infant, insulation, intersection, jail, junction, junkyard, kid,
  kiln, lab, lady, lake, landfill, landlord, laundry, lawn, lightning, lithium, loading dock, lobby,
  lodge, lumber (yard|), machine, machinery, manor, mansion, marathon, marina, marsh, meter, mosque,
  mountain, museum, neighbo(u|)r(s|), nightclub, nursery, nursing home, oven, overpass, paint,
  pallets, pantry, paper, parapet, passenger(s|), patio, pavement, pedestrian, pet(s|), pharmacy,
  pile, pipe(s|), pizza, pizzeria, plastic, playground, plume, pond, pool, pothole(s|), prison,
  projects, property, quarry, rafters, railroad, railway, ramp, ravine, recycling, refinery,
  resident(s|), retail, roadworks, rooftop, rooming house, roundabout, rubbish, rubble, rush hour,
  salon, sawmill, scaffold(ing|), scrap yard, semi, sewer, shaft, shelter, shingles, shipyard,
  shore, sidewalk, siding, sleet, slick, slippery, slush, smoky, smolder(ing|), smoulder(ing|),
  sofa, solar panels, soot, sparks, sprinkler(s|), stadium, steel, steep, storage, storefront,
  strip mall, student(s|), substation, subway, supermarket, swamp, synagogue, tannery, tavern,
  teen(ager|), temple, tenant(s|), terminal, textile, theat(er|re), thick, thunderstorm, timber,
  toaster, toddler, tornado, tourist, tracks, tractor, trail, trailer, trash, tree(s|),
  triple decker, truss, turnpike, underpass, university, valley, van, vent(s|), viaduct, village,
  waterfront, wharf, window(s|), wing, woman, wooden, zoo, black, brown, gray, grey, white, orange,
  awful, terrible, horrible, ugly, rough, tough, stubborn, massive, enormous, decent, hefty, fierce,
  intense, weird, odd, strange, funny, usual, typical, regular, standard, mandatory, worn out,
  wiped (out|), whipped, shattered, drained, hungry, filthy, muddy, sweaty, sore, twisted, sprained,
  shoulder, wrist, hand, finger, eye, flu, fever, stitches, guy, fella, gal, fireman, firemen,
  hands, bodies, personnel, staff, mayor, council, commissioner, union, press, media, reporter, cad,
  laptop, tablet, printer, charger, camera, thermal camera, tic, saws, jaws, spreader(s|),
  cutter(s|), fan(s|), rope(s|), axe, halligan, hook(s|), pike pole, tarp(s|), turnouts,
  bunker gear, helmet(s|), boots, gloves, packs, air packs, handline(s|), supply line, ldh,
  standpipes, monitor, portable(s|), lighting, salvage work, search team, roof work, water source,
  manpower pool, exposure protection, reach, height, awaiting, emergency (crew|), snowbank,
  long one, (occupied|vacant) building, (walk|rest|chaining|boarded|beat) up,
  (second|third|first|top|ground) floor, parking (lot|garage), (single|two) family,
  waiting (on|for), road(s|), ring road, street(s|), service, tea, still going (strong|good|well),
  still burning, row, behind, driving, blocking, garbled, doubtful will hold, dwh,
  (still|) using (everybody|everyone|all companies), keep an eye on
