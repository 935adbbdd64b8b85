# Pages to phones, and postures to the leaders who subscribe.
type: sms
url: ${env:TWILIO_API_URL}   # leave this out to use Twilio itself
accountSid: ${env:TWILIO_ACCOUNT_SID}
secret: ${env:TWILIO_AUTH_TOKEN}
from: +1 312 555 0190
