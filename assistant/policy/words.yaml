# Every word that the chat line knows, under what it means. `signals` in a rules file adds to it.
# Commas part the phrases. (a|b) is either word, and (a|) may be left out. The longest phrase wins.

# What a company is doing

quarters: >
  quarters, (in|at) (their|its|) (quarters|qtrs|qrts|qts), qtrs, qrts, iq, aiq, inq,
  (available|avail|in service) (in|at) (quarters|qtrs|station|base), back (in|at) (quarters|qtrs),
  (in|at) (the|) (house|station|firehouse|hall|barn), at base, in house, on station, housed,
  (returned|made it back) to (the|) (quarters|station|base|house|hall), backed in, 10-9,
  closed (at|in) (home|) (station|base), (at|in|on) home station, booked in, in the bay, qtr,
  back at the ranch, (back|) in the (firehall|fire hall|fire station|fire house), parked up
available: >
  available, avail, availible, avl, av, in (service|svc|serv|srv), inservice, insvc, i/s, ready,
  free, freed (up|), 10-8, (return|returns|returned|restored|back) to (service|duty),
  back (in|into) (service|svc|serv|business|action|play), back (up|online|on line|on duty),
  (back|) on the run, up and running, good to go, ready to (go|roll), operational, online,
  (re|)staffed, (re|)manned, (re|)crewed, fully (staffed|crewed|manned), all set, in commission,
  back on the board, serviceable, restored, reinstated, can take (calls|runs|a call|a run),
  (has|have|got) (a|a full|its|their) (crew|driver) (again|back|now), in svce, in sv, in srvc,
  serviced and ready, up and available, ready for (calls|runs|the next one|duty|service),
  good again, (has|have) a crew, made up and available, at your disposal, running again,
  fit for (duty|service), put back together,
  back (with us|in the game|in the system|on the road|on call), (both|is|are|all) (back|) up,
  been (good|fine|ok|okay), put (it|them|em) back (in|), usable (again|), dried out, up again
mended: >
  fixed, repaired, sorted, resolved, (re|)fuel(l|)ed (up|), restocked, replaced and tested,
  all good, mended, patched up, working again, replenished, refilled
responding: >
  respond(ing|s|ed|), resp, rsp, en route, enroute, in route, enrt, enr, e/r,
  on (the|its|their) way, dispatched, assigned, turn(ing|ed|s) out, rolling, mobile, mobili(s|z)ed,
  proceeding, toned out, out the door, attending, inbound, diverted, redirected, rerouted,
  reassigned, respg, enrte, en rte, otw, on route, making (their|its) way, rolled, underway,
  paged (out|), toned, ordered on, running hot, lights and sirens
working: >
  work(ing|s|), wkg, wrkg, at work, operating, (on|at) (the|) scene, onscene, on (location|site),
  10-84, 10-97, in attendance, (going|went|gone) to work, staged, staging, overhauling, mopping up,
  damping down, investigating, engaged, in action, (has|have|assumed|assuming) command, wrk, onscn,
  on scn, in att, laying (in|a line), stretching, stretched a line, pumping, flowing water,
  on air packs, got to work, deployed, hard at it, still at it
returning: >
  returning, rtng, rtn, returning to (the|) (quarters|qtrs|station|base|house|hall),
  on (the|its|their) way back, (heading|headed|coming|going|driving|starting) back, heading in,
  (taking|take|takes|took) up, (picking|packing|picked|packed) up, making up and returning,
  (back|available|avail|in service) (on|by) (the|) (air|radio), on the air, aor, aoa, aov,
  mobile (and|&|) available, mobile to (home|) (station|base), wrapping up, rtq, rtb, rts,
  returning (in service|available), (come|coming|came|booked|booking|got|getting) away,
  rolling (up|) hose, breaking down lines, making up, on the way in,
  heading for the (barn|house|hall)
release: >
  releas(e|es|ed|ing), let go, loose, cut free, sprung, demob(ed|ilized|ilised|), discharged,
  not (needed|required), no longer (needed|required), rel, rls, rlsd, relsd, dismissed, surplus,
  (dont|do not|no longer) need, not needed (any more|anymore), turn(ed|) back from, kick(ed|) loose,
  freeing up, giv(e|es|ing) (back|up), gave back, free up
clear: >
  clear(ed|s|ing|), clr, done, finished, complete(d|), wrapped up, (leaving|left) (the|) scene,
  cleard, clrd, all done, through there
leave: >
  leaving, left, departed, departing, off, out of, away from, pulled off, pulling out, taken off,
  leaves, remove(d|), removing
out_of_service: >
  out of (service|svc|serv|srv|commission|action), oos, ooc,
  off (service|duty|line|the run|the road), offline, otr, unavailable, unavail, unavl, 10-7,
  disabled, (broken|broke) down, sidelined, (brown|browned|blacked) out, brownout, unstaffed,
  unmanned, uncrewed, destaffed, done for the (day|night|tour|shift), off the board, red tagged,
  grounded, dead in the water, out of the (area|city|district|county), out of use, oo service,
  o/o/s, n/a, u/s, non operational, inoperable, inop, immobilised, immobilized, benched,
  parked for the (day|night|tour|shift), laid up, stood off, off watch,
  not (going|rolling) anywhere, out of the (game|picture|rotation), wrecked, totaled, totalled,
  conked out, packed in, died, gone down, tagged out, deadlined, (taken|pulled) from service,
  (is|are) (toast|kaput|broken|dead|busted|cooked|knackered|shot), on the hook, out of order,
  (cant|cannot|unable to) respond,
  (cant|cannot|wont|unable to) (take|answer|run|make) (calls|runs|a call|anything),
  (stalled|stuck) in (flood|floodwater|the mud|the snow|a ditch|a drift)
busy: >
  busy, tied up, committed, occupied, detained, (at|on|working) a (serious|big|working|) (fire|job),
  at fire, (go|goes) to a fire, (catch|catches|caught) a (fire|job|worker), stuck there,
  unable to clear, in for the long haul, heavily committed, fully committed
out: out, down, lose, loses, lost, losing, gone
back: back, returned, frees up
arrived: >
  arriv(ed|es|al|ing|e), arr, arrvd, got there, made it, in (place|position), pulled (in|up),
  landed, checked in, settled in, (has|have) reached, reached, on post, has landed, showed up,
  turned up, rolled in, rolling in, just got in, (got|gotten) (in|to), is over there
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
  engineers, trng, trg, drll, mtc, mx, recert(ification|), ems training, live burn, burn building,
  smokehouse, refresher, seminar, course, lecture, demo, demonstration, open (house|day),
  fire prevention, community (event|visit), (hydrant|building) (inspection|testing|checks), bi,
  bisp, mud, preplan(s|ning|), gear (exchange|swap), (changing|change) (a|the) (wheel|tire|tyre),
  (air|bottle|cylinder) (refill|fill), repack(ing|), reload(ing|), re rack(ing|), cleaning up,
  showers, debrief(ing|), drug test(ing|),
  (rider|member|firefighter|driver|officer) (went|gone|is|off) (sick|home sick|injured),
  (rode|riding|running) short, wash rack, fit test(s|ing), new (tires|tyres),
  clean(ing|) (their|all their|up their) gear, backed into
run: >
  (on|to|at|for|has|got|caught|took|taking|running) (a|an|another) (call|run|shout), on call,
  on run, medical (call|run|aid|emergency|), med (call|run), ems (call|run|), cardiac (arrest|),
  cpr, overdose, chest pain(s|), lift assist, (sick|injured) person, difficulty breathing, seizure,
  stroke, cfr (run|), mva, mvc, rtc, rta, (car|vehicle|traffic|auto) (accident|crash|collision),
  accident, crash, wreck, collision, rollover,
  (car|vehicle|auto|rubbish|trash|dumpster|bin|skip|grass|brush|outside) fire,
  (automatic|fire|smoke|co|carbon monoxide) (alarm|detector) (activation|sounding|call),
  (automatic|) fire alarm, automatic alarm, fender bender, spill, wash(| )down,
  smoke (condition|scare), alarms ringing, (car|vehicle|dumpster) going, ems assist, flooding,
  animal rescue, manhole, transformer, afa, alarm (bells|activation), co (alarm|call|detector),
  (gas|water) leak, (odor|odour|smell) of (gas|smoke), (gas|smoke) (odor|odour|investigation),
  wires down, lockout, (stuck|) elevator (rescue|), lift (rescue|release), transport(ing|),
  hospital, service call, special service, public assist, food on the stove, run, shout, ems, med,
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
  flooded (basement|cellar|road), pump(ing|) out
long_run: >
  entrapment, extrication, pin job, persons trapped, hazmat, (water|trench|rope|technical) rescue,
  collapse, fire watch, watch line, rehab, strike team, wildfire, task force,
  (multi|multiple) (car|vehicle) (pileup|accident|crash|wreck), pileup,
  (ice|swift water|swiftwater|high angle|confined space|cliff) rescue, search and rescue,
  derailment, mci, mass casualty, woods fire, forest fire, chemical (spill|leak|incident)
aid: mutual aid, automatic aid, auto aid, m/a, over the border, out of (town|county)

# Fires

working_fire: >
  working (structure|house|building|) fire, worker, working job, all hands, allhands, 10-75, 7-5,
  all hands (working|operating), wf, wsf, confirmed (structure|) fire, persons reported,
  fully involved, well alight, a/h, wkg fire, wrkg fire, working incident, going good,
  (well|heavily) involved, ripping, confirmed working fire, signal 7-5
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
  close the books on, get rid of, no fire found
under_control: >
  under control, u/c, uc, knocked (down|), knock down, knockdown, (probably|) will hold, pwh,
  contained, loss stop(ped|), stop (message|), stop (is|) in, stop sent, extinguished,
  tapped (out|), fire(s| is|) out, fires (knocked (down|)|under control), (being|) surrounded,
  controlled, darkened down, und control, under ctl, under ctrl, got a (knock|handle) on it,
  (bulk|main body) (of fire|of the fire|) (is|) (knocked|knocked down|out), knock on the fire,
  (have|has|got) it (knocked|held|licked|under control), put out, blacked down,
  (fire|it) (is|) (holding|held), deemed out, all but out, in hand
scale_back: 10-18, (cut|cutting) (back|down) to, down to just, (scale|scaling|scaled) (back|down)
higher: >
  upgrad(e|ed|es|ing), escalat(e|ed|es|ing), bump(ed|) (it|) (up|), (next|another|additional) alarm,
  rais(e|ed|ing), upgr, upg, step(ped|) it up, kick(ed|) it up, take it up,
  go(ing|) (bigger|higher), (fill|filling) out the (box|assignment|alarm),
  (up|by) (one|an|another) (alarm|level), one more alarm
declare: >
  transmit(ted|ting|s|), strik(e|ing), struck, downgrad(e|ed|ing), declar(e|ed|es|ing), sound, make,
  made, request(ed|ing|s|), (calls|calling|called|asking|asks) for, drop(ped|), reduce(d|), give me,
  gimme, get me, read (me|) (back|), came in, coming in, calling it, knock it (back|down) to, xmit,
  tx, dngr, pull(ed|ing) a, bang(ed|) (out|in), made it (a|an|up to), make it (a|an|up to),
  assistance message, informative (message|), step(ped|) (it|) down to, back (down|it down) to,
  called it, upgraded it to, lvl, read, knock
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
  redirect, reassign, assisting, put(ting|) on, on to, chuck, tack on, attach,
  (also|) (page|paging), call(ed|ing|) in, roll, bring(ing|) in, (go|goes|going) (in|on) (as|with),
  supplement, reinforce(ment|ments|)
send: send(s|ing|), sent, dispatch(ing|), order(ed|)
relieve: >
  reliev(e|es|ing), relief (crew|) for, to relieve, (taking|takes|took) over from, spelling,
  (as|in) relief (for|of), relief of, to spell, (take|taking|takes) the place of,
  rotat(e|es|ing) (in|) for, (take|to take) over from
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
  join them, tie (it|) (in|) (to|with), (put|lump) (them|those) together, absorb(ed|), part of
reopen: >
  reopen(ed|s|), re open(ed|), rekindle(d|), reignited, flared (back|) up,
  (lit|kicked) (back|) (up|off) again, reactivate(d|), resurrect, unclose,
  (going|alight|burning) again, re ignited, reflash(ed|), back on fire,
  (started|starting) (burning|up) again, open (it|that|them|) back up, put it back how it was
correction: >
  correction, correct that, corr, (i|) meant, sorry, oops, my (mistake|bad), typo, actually, really,
  make that, should (have been|read), shouldve been, correct(ed|) (box|address|location), wrong,
  check that, mistake(nly|), mistyped, misspoke, fat fingered, transposed, flipped,
  too (soon|early), by accident, in error, amend, (real|right|actual) (box|address|location), *,
  apologies, beg your pardon, pardon, my error, whoops, woops, oh wait,
  (ought to|should|shouldve|shd) (have|) (read|said|say), ought to have been, shouldve read,
  miskeyed, misheard, mixed up, muddled, backwards, slip, had it wrong, got it wrong,
  fix (that|the box|the address), revised, in fact, (was|is) supposed to be, supposed to be,
  should of been, was meant to be, no wait, wait no, i mean, fat fingers,
  (typed|wrote|put|entered|read) (it|that|the box|) wrong, wrong (one|company|unit|rig),
  i (typed|wrote)
extend: extend(ed|ing|s|), longer, prolonged, protracted, push(ed|) (it|that|) (out|back|)

# Moves

move: >
  mov(e|es|ed|ing), mov(e|es|ed|ing) (up|over), moveup, relocat(e|es|ing|ion), reloc, relo, r/t,
  transfer(s|red|ring|), bring(ing|), shift(ed|ing) (over|), slide (over|), pull, redeploy(ed|), mv,
  mvs, mov, reloca, xfer, trans, shuffle, bump over, reposition(ed|), step up, shift, swing (over|),
  scoot, cover move, (standby|cover) move, borrow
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
  to (provide|give) (cover|coverage)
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
  rtn home, back where (it|they) (was|were|started), hm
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
  (the|) (one|ones) (we|i) (moved|relocated|sent), (one|ones) covering, the covers
station: (fire|) (house|station|hall)(s|), firehouse(s|), stn(s|), sta, firehall, hse(s|), stat
empty: >
  empty, vacant, bare, stripped, emptied (out|), unoccupied, nothing in (them|it),
  (nobody|no one) (home|in them|in it), cleaned out, dark
open: open(ed|s|), back open
unfit: >
  flooded, evacuated, uninhabitable, condemned, (no|lost|without) power, power (outage|cut|failure),
  no (heat|heating|water|hot water|electricity|electric), fumes, unusable, unsafe,
  (bay|) door(s|) (is|are|) (stuck|jammed) (shut|closed)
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
  ill take, execute, green light, lets (go|roll), move (them|em|it), fine by me,
  (am|) happy (with|), carry on (with|), action (them|it|that|those|the lot|all), action, crack on,
  go for, good (with|by me|call|plan|to go with), (im|we are|) (ok|okay|fine|good|cool) with,
  no (objection|objections|problem with), thatll (do|work), that (will|should) (do|work),
  by all means, make (them|those|it) happen, (run|roll) with, (i|) (like|love) (it|that),
  take (it|them|em|those|both|all of them) all, sold, do as (you|it) (say|says|suggest),
  as (advised|suggested|recommended), thumbs up, put (them|it|those) through, please do,
  (ill|i will) (buy|have) (it|that|those), is a (go|yes), are a go,
  get (them|em) (moving|going|rolling), (lets|) do the (moves|move)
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
  turn (it|them|that|those) down, turned down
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
  dont do (it|that|those), (arent|are not|not) doing (any|those|that|it), say no (to|)
"no": no, nope, negative, nah, neg, n, naw
instead: instead, instd, in (their|its|his) place, in its stead, in (its|their) place
instead_of: instead of, rather than, in (place|lieu) of, in for, i/o, iso, vice
no_moves: no (moves|move ups|relocations), (do|did|doing) nothing, (dont|do not|didnt) (move|relocate) (anyone|anybody|anything)
use: >
  (id|would) (rather|prefer|sooner), use, using, try, pick(ed|), choose, chosen, select(ed|),
  prefer, rather, lets (use|have|try), opt for, used
someone_else: >
  (someone|somebody|anyone|anybody|something|who) else,
  (another|other|different|next best|better) (option|options|one|company|companies|unit|choice|choices|idea|ideas|suggestion|suggestions),
  alternative(s|), alternate(s|), closer, nearer, next best, options, second choice, runner up,
  plan b, backup (plan|option|), fallback, (second|next) pick, alt(s|),
  other (trucks|engines|ladders|pumps|candidates|possibilities), candidates,
  (anything|something|anyone|somebody|someone|anybody) (better|different),
  (what|who) are my choices, choices, substitutes, second best
keep: >
  keep(s|ing|), kept, hold(ing|), held, leave, stay(s|ing|), remain(s|ing|), retain(ed|ing|),
  stay(s|ing|) put, hands off, off limits, freeze, frozen, pin, protect, exclude, standing order,
  sit(s|ting|) tight, stay(s|) on (their|its) (own|) ground,
  remain(s|) on (their|its) (own|) ground, hld, stet, ring fence(d|), tie down,
  (is|are) (staying|sticking around), stick(s|ing|) around, hang(ing|) (back|around|on to),
  untouchable, sacred, dnm, stand(s|) fast, lock (down|in|), locked down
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
  (allowed|permitted) to (move|use|take)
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
  the other ones
except: >
  except (for|), (other|apart|aside) (than|from), excluding, bar, minus, save, exc, excl, xcpt,
  save for, with the exception of, leaving out, not (counting|including), besides, but for
but: but, however, though
through: through, thru, thro, up through
them: >
  (those|these|the) (two|three), them, em, they, theyre, that (crew|company|unit|rig), those, these,
  he, hes, him, assignment, the pair, the crew, those guys, the guys
only: only, just
too: too, as well, also, same for, ditto, likewise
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
  depends, otherwise, in the event, subject to, either, or, vs, versus, whether
maybe: >
  maybe, might, perhaps, possibly, possible, potentially, wish, hope, hoping, hopefully,
  thinking (of|about), consider(ing|), almost, nearly, rumo(u|)r, unlikely, id like, would like,
  tempted, joking, be nice, id, plan(ning|) (to|on), intend, sort of, usually, normally, sometimes,
  always, poss, psbl, unverified, not sure, unsure (if|whether), doubt (it|that), suspect(ed|),
  chance (of|that), risk of, in theory, theoretically, ideally, dream(ing|), fingers crossed,
  pray(ing|), if only, debating, mulling, leaning (to|toward|towards), on the fence, for example,
  for instance, imagine that, simulat(e|ed|ion), practice, quiz, (just|only) a test,
  test (message|only), supposed to (go|get|have|come|start), meant to (go|get|have|come|start),
  just kidding, would love, (id|would) kill for, talking about
hedge: >
  probably, prob, likely, apparently, (i|) (think|believe|guess|hear|heard), (looks|sounds) like,
  seems, appears, reportedly, supposedly, pretty sure, safe to, wait, hold on, hang on, allegedly,
  pending, want(s|ed|), need(s|ed|ing|), reckon(s|), presumably, evidently, ought to, ought,
  i (assume|suppose|gather|understand), word is, by the (look|sound) of it, prolly
later: >
  remind, later, soon, shortly, about to, scheduled, planned, planning, upcoming, eventually,
  afterwards, this (afternoon|evening), in a (bit|while|few|moment), momentarily, starting,
  beginning, prepare, preparing, get ready, after (the|this|that|they|it|lunch|dinner|handover|we),
  in (a little while|a sec|a minute or two), ahead of, upon, later on, getting ready, fixing to,
  due to (go|be|start), set to, slated, pencil(led|ed|) in, booked for, expected to go, on deck,
  before (the|they|it|we|i|you|then|that)
other_day: >
  tomorrow, tomorow, tmrw, tmw, tmr, yesterday, (mon|tues|wednes|thurs|fri|satur|sun)day(s|),
  weekend, (last|next) (night|week|month|year|tour|shift|time), the other (day|night), earlier,
  previously, used to, this morning, in the morning, tue, tues, wed, thu, thur, thurs, fri, january,
  february, march, april, june, july, august, september, october, november, december, yday, yest,
  tomoz, tmrrw, fortnight, (weeks|months|years|days) ago, next (wk|mon|tue|wed|thu|fri|sat|sun),
  last (wk|winter|summer|spring|fall), christmas, thanksgiving, back in the day, that time,
  remember when, this (coming|weekend|week), day after
was: was, were, had
will: will, ill, going to be, gonna (be|), itll, theyll, hell, thatll

# Times

ahead: >
  about, around, approx(imately|), roughly, ~, or so, ish, tops, easy, at (most|the most), max,
  give (it|them|em), call it, looking at, at least, another, more, expect(ed|ing|s|), last(s|ing|),
  to be, est(imate|imated|imates|imating|), duration, due, should (last|be|take), figure,
  up to about, minimum, min, give or take, or more, to go, plus or minus, additional, further,
  takes, a further, give it, allow, (likely|liable|bound) to be, be there, should (have|need),
  guesstimate, ballpark, or thereabouts, thereabouts, to run, left to go, good for, at a guess,
  i reckon, or better, probably be, worth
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
  all morning, all evening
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
  did (they|it), do they, do you know
can: can, should, shall, do, does, did, list, tell, check, find, display, show, have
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
  (it|that) cost(s|), the cost, the catch, downside
why_not: why not, whynot, why (isnt|cant|dont|didnt), (what|how) about
what_if: >
  what if, whatif, what (happens|would happen|changes|do we do|do i do) if, suppose, supposing,
  imagine, lets say, say (we|i), just say, hypothetically, wif,
  what would (it|things|coverage|cover) look like (if|with), try this, scenario, just suppose,
  what about if, how about if, and if, (lets|) assume, lets pretend, pretend
due: >
  (first|second|next|1st|2nd) (due|in|up), due (at|on|to box), closest, nearest,
  next (available|closest|nearest), (first|next) out, run card, would (respond|go) to
advice: >
  advice, advis(e|ed), plan, recommend(ed|ation|ations|), suggest(ed|ion|ions|), option, proposal,
  what (now|next), what (should|do|shall) (i|we) do, (standby|cover) moves,
  what do you (think|have|want), adv, recs, rec, idea, ideas, thoughts,
  (your|the) (pick|picks|call on this), what (would|do) you (do|suggest|advise|recommend),
  (what|anything) (do i|i|we) need to do, to do
gaps: >
  fixed for, off for cover, uncovered, gap(s|), coverage, covered, hole(s|), exposed, exposure,
  thin, unprotected, short, weak, light, vulnerable, naked, hurting, stretched, in trouble,
  blind spot(s|), wide open, how (are we|we) (looking|doing), how do we look,
  are we (ok|okay|good|alright|fine), uncov, unc, uncvrd, at risk, lacking, deficient, short on,
  weak spot(s|), bare spot(s|), (left|leave|leaves|leaving) (open|bare|short), opens up,
  open (areas|area|ground|spots), how bad, cover (ok|okay|good|holding|alright), in good shape,
  sitting pretty, (without|doesnt have|does not have|has no|with no) (a|an|any|) (cover|coverage)
incidents: incidents, fires, alarms, jobs, burning, calls, active, ongoing
board: >
  (run|take|talk) me through, (anything|what) i (should|need to) know,
  where (do|) (we|things) stand, board, status, state, overview, situation, sitrep, going on,
  happening, rundown, picture, doing, update, sts, snapshot, summary of, latest, the score,
  lay of the land, size of things, whats up, attendance, roll call, par, tell me about,
  (what|whats) (have|do) (i|we) (got|have) (going|going on|), catch me up,
  bring me up to (speed|date), fill me in
orders: >
  standing orders, orders, holds, restrictions, on hold, restriction, (standing|) instruction(s|),
  (the|that) (hold|order|freeze|ban), constraints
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
  (take back|delete|erase|remove|undo|get rid of) (the|my) last (thing|entry|line|one) (i typed|i entered|i said|)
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
  called (to say|), phoned, rang, yelled, (told|asked|supposed|forgot|meant|wanted) to (tell you|say|mention),
  (am|was|im) told
must: has to, have to, must, needs to, need to, (is|are) to
so: so, therefore, which means, meaning
is: is, are, has, im, ive, weve
and: and, &, +, /, plus, then, and then, as well as, along with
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
  the, a, an, now, right now, for now, (starting|from|as of) now, please, pls, plz, be, been, being,
  their, his, her, our, my, your, still, currently, already, yet, compan(y|ies), unit(s|), crew(s|),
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
  (tour|shift) commander, battalion chief, the boss, advising, notif(y|ied|ies), word from,
  according to, going ahead and, go ahead and, gotta, went ahead and, came, come, comes, kinda,
  okay so, so yeah, oh, ah, er, hmm, man oh man, dude, buddy, hon, dear, guess what, btw,
  by the way, fwiw, just now, a moment ago, at last, once more, as planned, as requested,
  on the double, forthwith, pronto, quick as you can, when you can, for me, for us, for you, shown,
  marking, listed as, carry, carried, carrying, all of a sudden, suddenly, unfortunately, sadly,
  afraid, additionally, meanwhile, appliances, vehicle(s|), piece(s|), turns out that, period,
  full stop, comma, fyi, for the (record|log), nb, lol, haha, omg, ugh, yay, woo, ew, ahh, ahem,
  argh, oof, phew, wow, whoa, yikes, geez, jeez, damn, shoot, anymore, any more, super, totally,
  honestly, good news, bad news, if (thats|that is) (ok|okay|alright|fine),
  if you (would|could|dont mind), just curious, (dumb|quick|silly) question, one more thing,
  (two|a couple of) things, while (youre|you are) at it, please and thank you, even so,
  the whole company, the whole time, helping, (nobody|no one) told me, someone, somebody, after all,
  no matter what, the hell, the heck, (youre|you are) kidding (me|), here we go, this time,
  in effect

# Other services' units. A number after one is theirs.
other: >
  medic, ambulance, amb, ambo, bus, als, bls, battalion, batt, bat, bn, bc, division, div, deputy,
  dc, car, rescue, marine, boat, fireboat, police, pd, tanker, tender, brush, quint, utility, air,
  supervisor, safety, hazmat unit, ems unit, tac, channel, route, rt, hwy, interstate, floor, apt,
  exit ramp, nypd, esu, sheriff(s|), trooper, deputy sheriff, cruiser, patrol, sector, echo, adam,
  squad car, tow truck, dpw, plow, plough, con ed, coned, power company, gas company, coast guard,
  paramedic(s|), rrv, hems, helicopter, medevac, life flight, cop(s|), constable, transit, taxi,
  school bus, forestry, public works

# Colour: it is kept as a note, and changes nothing.
colour: >
  address, rider(s|), hit, ditch, knackered, kaput, toast, fried, cooked, smoking, steam, noise,
  warning light, gearbox, clutch, axle, suspension, wheel(s|), belt, starter, injector, turbo,
  exhaust, def, regen, wiper(s|), headlight(s|), seat, cab, tank, nozzle, reel, winch, generator,
  compressor, saw, defib, aed, computer, pager, heat, heating, boiler, sewage, asbestos, mold,
  mould, bedbugs, renovation(s|), construction, paving, apron, legs, ankle, knee, propane, gas,
  electric, barn, shed, farm, field, woods, grass, hay, flats, terrace, bungalow, mobile home,
  hotel, mall, plaza, market, pier, dock, plant, yard, lot, office(s|), evacuation, rescues,
  children, kids, elderly, man down, bystanders, owner, caller, police on scene, relay, shuttle,
  draft, tower ops, master stream(s|), deck gun, ba, breathing apparatus, progress, steady, center,
  centre, senior, nursing, motorway, expressway, highway, parkway, precinct, air brakes, power,
  digits, ceiling, connection, gassed, spent, beat, early, late, burn, parts, wiring, sensor, smoke,
  flames, heavy, showing, visible, doubtful, roof, attic, basement, cellar, kitchen, bedroom, rear,
  front, top, cockloft, stor(y|ey|ies), sty, frame, brick, wood, dwelling, apartment(s|), building,
  bldg, structure, commercial, residential, warehouse, factory, store(s|), taxpayer, school, church,
  high rise, highrise, mill, restaurant, occupied building, multiple, private, tenement, exposures,
  spreading, extension, involved, trapped, occupants, people, person(s|), victim(s|), patient(s|),
  pt, injur(y|ies|ed), hurt, sick, member(s|), man, firefighter(s|), ff, driver, officer, captain,
  capt, lieutenant, lt, chauffeur, engineer, boss, search(es|), primary, secondary, overhaul,
  salvage, defensive, offensive, interior, exterior, attack, operations, ops, line(s|),
  hose(s|line|lines|), jets, water, supply, hydrant(s|), foam, ventilation, hot spots, hotspots,
  main body, brake(s|), tire(s|), tyre(s|), batter(y|ies), transmission, alternator, radiator,
  coolant, oil, hydraulic(s|), steering, electrical, leak(s|ing|), windshield, windscreen, mirror,
  door(s|), bay, light bar, lights, siren, radio, mdt, scba, bottles, cylinders, gear, equipment,
  tools, supplies, valve, outrigger(s|), turntable, motor, blown, blew, broken, busted, cracked,
  bad, dead, stuck, jammed, damage(d|), fault(y|), fail(ed|ure), problem(s|), issue(s|), trouble,
  overheat(ed|ing), check engine (light|), annual, routine, quick, minor, major, serious, big,
  large, small, meal, lunch, dinner, break, cleanup, cleaning, paperwork, meeting, event, detail,
  traffic, weather, snow, ice, wind, storm, bridge, far, slow, tired, exhausted, fresh, extra,
  manning, shortage, budget, overtime, coverage purposes, standpipe, side, alpha, bravo, charlie,
  delta, area, town, city, county,
  (primary|secondary) (search|searches|) (all clear|clear|complete|negative),
  no (injuries|extension|patient|patients|transport|damage|exposures|hazard),
  nothing (showing|found), way, chemicals, infirmary, clinic, college, campus, library, block,
  estate, industrial, outbuilding, pub, bar and grill, diner, deli, bodega, laundromat, bakery,
  motel, apartments above, vacant building, row (house|frame|houses), brownstone, walk up, duplex,
  ranch, colonial, split level, townhouse, condo, silo, stable(s|), greenhouse, alight, ablaze,
  burning well, blazing, glow, through the roof, out the windows, fire showing, floors,
  second floor, third floor, first floor, top floor, ground floor, upstairs, downstairs, stairs,
  stairwell, hallway, bathroom, porch, deck, wall(s|), void(s|), eaves, loft, flue, wires, stove,
  dryer, furnace, mattress, contents, room, room and contents, reported trapped, unaccounted,
  missing, casualt(y|ies), burns, inhalation, exhaustion, mayday, wet, cold, hot, frozen hydrant,
  rain, fog, flood, icy, windy, gridlock, construction zone, closure, detour, tunnel, river, harbor,
  harbour, island, point, hill, north, south, east, west, uptown, side of town, across town,
  neighborhood, neighbourhood, locals, volunteers, vols, volly, paid, career, wholetime, probie,
  rookie, recruits, understrength, sleeping, eating, chow, coffee, shopping, groceries, errand(s|),
  mail, headquarters, hq, admin, city hall, ceremony, photo, visit(ing|), sets, set of, bottle(s|),
  mask(s|), rung(s|), cable(s|), boom, bucket, basket, jack(s|), ram, seal(s|), gasket, gauge(s|),
  panel, primer, packing, governor, pto, drive shaft, driveshaft, differential, spring(s|),
  shock(s|), muffler, fuel (pump|line|leak), water pump, air (leak|line|pressure), pressure, fluid,
  frozen up, seized, snapped, sheared, burst, split, worn, bald, wobbly, grinding, squealing,
  stalled, stalling, acting up, playing up, on the fritz, shot, gone bad, went bad, giving trouble,
  dodgy, iffy, wonky, duff, fubar, thing, stuff, something, whatever, mess, nasty, messy, huge,
  tiny, simple, real, good one, bit, little, lot of, lots of, plenty, enough, too much, too many,
  washing, grumpy, eat, rest up, worse, better, barbecue, bbq, baby, locked in, leaky, pole,
  trainer, instructor, sticky note, phone, screen, solid, soaked, wrecker, limb, smashed, luck,
  drift, causeway, icing, thawing, chaining up, chains
